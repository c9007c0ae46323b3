package greencast.integration;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;

/** Hadoop's own servers, which .ci/MiniHadoop.java runs in a process of their own. */
final class Hadoop implements AutoCloseable {
  private final Path folder;
  private final Child servers;

  private Hadoop(Path folder, String services) throws Exception {
    this.folder = folder;
    servers =
        Child.java(
            folder,
            Map.of("JAVA_HOME", System.getProperty("java.home")),
            List.of(
                "-cp",
                Packaged.TARGET.resolve("hadoop/jars") + "/*",
                Path.of(".ci/MiniHadoop.java").toAbsolutePath(),
                services));
    try {
      servers.awaitOutput("Hadoop is up");
    } catch (Exception | AssertionError e) {
      servers.close();
      throw e;
    }
  }

  static Hadoop hdfs(Path folder) throws Exception {
    return new Hadoop(folder, "hdfs");
  }

  static Hadoop hdfsAndYarn(Path folder) throws Exception {
    return new Hadoop(folder, "yarn");
  }

  /** For HADOOP_CONF_DIR. */
  String confDir() {
    return folder.resolve("conf").toString();
  }

  Configuration settings() {
    Configuration settings = new Configuration();
    for (String file : List.of("core-site.xml", "yarn-site.xml")) {
      settings.addResource(new org.apache.hadoop.fs.Path(confDir(), file));
    }
    return settings;
  }

  /** An HDFS path as a process without HADOOP_CONF_DIR must name it. */
  String address(String path) {
    return settings().get("fs.defaultFS") + path;
  }

  @Override
  public void close() {
    servers.close();
  }
}
