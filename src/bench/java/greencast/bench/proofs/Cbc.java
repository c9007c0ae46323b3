package greencast.bench.proofs;

import greencast.io.write.LpExport;
import greencast.model.Instance;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Solves the program of export with the cbc command. */
final class Cbc {
  /** The power of CBC's best plan, which is infinite if it found none in its time. */
  record Outcome(double power, boolean proven) {}

  private static final Pattern COST = Pattern.compile("\\+ (\\S+) (y_\\d+_\\d+)");

  /** CBC's tolerances are absolute, so it is given costs that put a good plan near this. */
  private static final double SCALED_POWER = 1e4;

  private static final String COMMAND =
      "cbc a.lp seconds %s ratioGap 0 allowableGap 0 increment 1e-6 preprocess off heuristics off solve solution answer";

  private Cbc() {}

  static Outcome solve(Instance instance, double roughPower, int seconds)
      throws IOException, InterruptedException {
    StringWriter export = new StringWriter();
    LpExport.write(instance, new PrintWriter(export));
    String program = export.toString();
    int rows = program.indexOf("\nSubject To\n");
    Map<String, Double> costs = new HashMap<>();
    String objective =
        COST.matcher(program.substring(0, rows))
            .replaceAll(
                term -> {
                  double cost = Double.parseDouble(term.group(1));
                  costs.put(term.group(2), cost);
                  return "+ " + cost / roughPower * SCALED_POWER + " " + term.group(2);
                });
    return read(run(objective + program.substring(rows), seconds), costs);
  }

  private static List<String> run(String program, int seconds)
      throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("greencast-cbc");
    try {
      Files.writeString(folder.resolve("a.lp"), program);
      int status =
          new ProcessBuilder(COMMAND.formatted(seconds).split(" ", -1))
              .directory(folder.toFile())
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start()
              .waitFor();
      if (status != 0) {
        throw new IOException("cbc ended with the status " + status);
      }
      return Files.readAllLines(folder.resolve("answer"));
    } finally {
      Files.deleteIfExists(folder.resolve("a.lp"));
      Files.deleteIfExists(folder.resolve("answer"));
      Files.delete(folder);
    }
  }

  /** Sums the unscaled costs of the chosen levels, since CBC prints a rounded objective. */
  private static Outcome read(List<String> answer, Map<String, Double> costs) {
    String verdict = answer.get(0);
    boolean proven = verdict.startsWith("Optimal");
    if (!proven && !verdict.startsWith("Stopped on time - ")) {
      return new Outcome(Double.POSITIVE_INFINITY, false);
    }
    double power = 0;
    for (String line : answer.subList(1, answer.size())) {
      String[] fields = line.replace("**", "").strip().split(" +", -1);
      power += Math.rint(Double.parseDouble(fields[2])) * costs.getOrDefault(fields[1], 0.0);
    }
    return new Outcome(power, proven);
  }
}
