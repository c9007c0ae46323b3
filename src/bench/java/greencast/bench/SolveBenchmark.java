package greencast.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The whole default {@code solve}, in a JVM of its own, at ten times the nodes and one density. */
final class SolveBenchmark {
  private static final int NODES = 2000;
  private static final double TARGET = 15;

  private SolveBenchmark() {}

  static void report() throws IOException, InterruptedException {
    Path small = generate(NODES, 10);
    Path large = generate(10 * NODES, 10 * Math.sqrt(10));
    try {
      System.out.println(
          "| Mbps | 2,000 nodes, s | 20,000 nodes, s | Ratio | Target |\n|--:|--:|--:|--:|---|");
      for (String bandwidth : List.of("2", "75")) {
        // The machine's speed drifts, so the long run stands between two short ones.
        double before = greencast("solve", small.toString(), "--bandwidth", bandwidth);
        double tenfold = greencast("solve", large.toString(), "--bandwidth", bandwidth);
        double usual =
            (before + greencast("solve", small.toString(), "--bandwidth", bandwidth)) / 2;
        double ratio = tenfold / usual;
        System.out.printf(
            "| %s | %.1f | %.1f | %.1f | %s |%n",
            bandwidth, usual, tenfold, ratio, ratio <= TARGET ? "met" : "MISSED");
      }
    } finally {
      Files.delete(small);
      Files.delete(large);
    }
  }

  private static Path generate(int nodes, double side) throws IOException, InterruptedException {
    Path file = Files.createTempFile("greencast-nodes", ".csv");
    greencast("generate", "--nodes", "" + nodes, "--side", "" + side, "--out", file.toString());
    return file;
  }

  /** The seconds that a command takes. */
  private static double greencast(String... arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), "greencast.cli.Main"));
    command.addAll(List.of(arguments));
    long start = System.nanoTime();
    int status =
        new ProcessBuilder(command)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start()
            .waitFor();
    if (status != 0) {
      throw new IllegalStateException(List.of(arguments) + " ended with status " + status);
    }
    return (System.nanoTime() - start) / 1e9;
  }
}
