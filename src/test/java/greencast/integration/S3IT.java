package greencast.integration;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A result folder on an S3 server, through Hadoop's connector. */
class S3IT {
  @TempDir Path server;
  @TempDir Path folder;

  @Test
  void aKilledSweepEndsWithTheRowsOfLocalMode() throws Exception {
    try (Bucket bucket = new Bucket(server)) {
      Path properties = Files.writeString(folder.resolve("s3.conf"), bucket.sparkProperties());
      Map<String, String> environment =
          Map.of(
              "GREENCAST_CONF",
              properties.toString(),
              "GREENCAST_CLASSPATH",
              Packaged.TARGET.resolve("s3a/jars") + "/*");
      RemoteStudy study =
          new RemoteStudy(
              folder,
              "s3a://" + Bucket.NAME + "/k",
              environment,
              () -> bucket.download().resolve("k"));
      study.sweepAndKill();
      String afterKill = study.finish();
      assertTrue(afterKill.contains(RemoteStudy.WAITING), afterKill);
    }
  }
}
