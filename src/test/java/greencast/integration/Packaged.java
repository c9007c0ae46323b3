package greencast.integration;

import greencast.cli.Invocation;
import greencast.store.Stored;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;

/** What "mvn package" built, and a study to run on it. */
final class Packaged {
  static final Path TARGET = Path.of("target").toAbsolutePath();
  static final int SEEDS = 40;
  static final int RUNS = 5 * SEEDS;

  private static List<List<String>> undisturbed;

  private Packaged() {}

  /** Writes job.yaml, its radio file, and probe.jar, which holds an algorithm as a user's would. */
  static void prepare(Path folder) throws IOException {
    Files.copy(Path.of("conf/radios/qam.yaml"), folder.resolve("radio.yaml"));
    Files.writeString(
        folder.resolve("job.yaml"),
        """
        grid: {side: 10, nodes: 20, group: 8, radio: radio.yaml, bandwidth: 4, seed: {from: 1, to: %s}}
        algorithms: [lgr, rmip3s, probe, lgr-plus, {use: exact, moves: 0}]
        lgr: {iterations: 20}
        lgr-plus: {moves: 200}
        """
            .formatted(SEEDS));
    try (JarOutputStream jar =
        new JarOutputStream(Files.newOutputStream(folder.resolve("probe.jar")))) {
      for (String name :
          List.of(
              "greencast/ProbeSolver.class",
              "greencast/store/TroubledDisk.class",
              "META-INF/services/greencast.solver.Solver")) {
        jar.putNextEntry(new JarEntry(name));
        Files.copy(TARGET.resolve("test-classes").resolve(name), jar);
      }
    }
  }

  /** The tables of that study, run once in local mode with nothing in its way. */
  static synchronized List<List<String>> undisturbed() throws IOException {
    if (undisturbed == null) {
      Path folder = Files.createTempDirectory(TARGET, "undisturbed");
      prepare(folder);
      Invocation.of("sweep", folder.resolve("job.yaml"), "--out", folder.resolve("out"))
          .succeeded();
      undisturbed = Stored.tables(folder.resolve("out"));
    }
    return undisturbed;
  }

  /** Each call of the probe so far, as its seed and its process. */
  static List<List<Long>> calls(Path log) throws IOException {
    List<List<Long>> calls = new ArrayList<>();
    for (String line : Files.exists(log) ? Files.readAllLines(log) : List.<String>of()) {
      calls.add(List.of(line.split(" ", -1)).stream().map(Long::valueOf).toList());
    }
    return calls;
  }

  /** Unpacks the archive under a name with a space, and returns its launcher. */
  static Path unpack(Path folder) throws Exception {
    Path into = Files.createDirectory(folder.resolve("my tools"));
    new Child(into, Map.of(), List.of("tar", "xf", TARGET.resolve("greencast-local.tar")))
        .expectExit(0);
    return into.resolve("greencast/bin/greencast");
  }
}
