package greencast.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import greencast.store.Stored;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Results that a release stored must open, whole, in every later one. */
class StoredFormatTest {
  private static final Path STORED = Path.of("src/test/resources/format-1");

  @TempDir Path folder;

  @Test
  void formatOneIsReportedOnAndExtended() throws IOException {
    Path copy = folder.resolve("results");
    try (Stream<Path> files = Files.walk(STORED)) {
      for (Path file : files.toList()) {
        Files.copy(file, copy.resolve(STORED.relativize(file).toString()));
      }
    }
    Invocation.of("report", copy).succeeded();
    assertEquals(Stored.tables(STORED), Stored.tables(copy));

    String job =
        "{grid: {side: [3, 250], nodes: 12, bandwidth: 20, seed: [1, 2, 3]}, algorithms: [lgr, rmip]}";
    Invocation extended =
        Invocation.of("sweep", Files.writeString(folder.resolve("job.yaml"), job), "--out", copy);
    assertTrue(extended.succeeded().err().contains("12 runs, 8 already stored"), extended.err());
    assertTrue(Stored.table(copy, "runs").containsAll(Stored.table(STORED, "runs")));
  }
}
