package greencast.integration;

import static greencast.integration.RemoteStudy.WAITING;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A result folder on a real name node and data node. */
class HdfsIT {
  private static final String OUT = "hdfs:///studies/k";

  @TempDir Path servers;
  @TempDir Path folder;

  @Test
  void aKilledAndAnInterruptedSweepEndWithTheRowsOfLocalModeWhichAGuestCanReport()
      throws Exception {
    try (Hadoop hadoop = Hadoop.hdfs(servers)) {
      RemoteStudy study =
          new RemoteStudy(
              folder,
              OUT,
              Map.of("HADOOP_CONF_DIR", hadoop.confDir()),
              () -> hadoop.address("/studies/k"));
      study.sweepAndKill();
      String afterKill = study.sweepAndInterrupt();
      String afterInterrupt = study.finish();
      assertTrue(afterKill.contains(WAITING), afterKill);
      assertFalse(afterInterrupt.contains(WAITING), afterInterrupt);

      Map<String, String> guest = Map.of("HADOOP_USER_NAME", "guest");
      String refused = study.greencast(guest, "sweep", "job.yaml", "--out", OUT).expectExit(1);
      assertTrue(refused.contains("Permission denied"), refused);
      String summary = study.greencast(guest, "report", OUT, "--page", "mine.html").expectExit(0);
      assertTrue(summary.contains("rmip3s"), summary);
      assertTrue(Files.readString(folder.resolve("mine.html")).contains("rmip3s"));
    }
  }
}
