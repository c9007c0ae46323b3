package greencast.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import greencast.cli.Invocation;
import greencast.cli.Main;
import greencast.model.BadInputException;
import greencast.store.Stored;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SweeperTest {
  @TempDir Path folder;

  @Test
  void aCallersSessionAndJvmOutliveSweepsThatEndInAnyWay() throws Exception {
    Path job =
        Files.writeString(
            folder.resolve("job.yaml"),
            "{grid: {side: 3, nodes: 9, seed: [1, 2, 3]}, algorithms: [rmip, rmlu]}");
    String out = folder.resolve("out").toString();
    SparkSession session =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.ui.enabled", false)
            .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
            .getOrCreate();
    try {
      List<String> said = new ArrayList<>();
      assertThrows(
          CancellationException.class,
          () -> new Sweeper(job, out).onMessage(said::add).cancelWhen(() -> true).run(session));
      assertEquals(
          0, new Sweeper(job, out).set("grid.seed=[1, 2]").onMessage(said::add).run(session));
      assertEquals("job: 1 cell(s), 4 runs, 0 already stored, 4 to do", said.get(1));
      assertTrue(Files.exists(Path.of(out, "report.html")));

      Invocation.of("sweep", job, "--out", out).succeeded();
      assertEquals(6, Stored.runs(out).size());
      String[] mistyped = {"sweep", "no-such-job.yaml"};
      assertTrue(
          assertThrows(BadInputException.class, () -> Main.main(mistyped))
              .getMessage()
              .contains("no-such-job.yaml"));
      assertEquals(
          6, session.read().parquet(out + "/runs").dropDuplicates("seed", "algorithm").count());
      assertFalse(session.sparkContext().isStopped());
    } finally {
      session.stop();
    }
  }
}
