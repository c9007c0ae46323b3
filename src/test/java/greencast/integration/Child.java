package greencast.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/** A process that a test started, with all that it prints in one file. */
final class Child implements AutoCloseable {
  /** Only a guard against hanging: no test depends on how long anything takes. */
  private static final int PATIENCE_SECONDS = 300;

  static final String HOST = "127.0.0.1";
  static final String QUICK_START = "-XX:TieredStopAtLevel=1";

  private final Process process;
  private final Path log;

  Child(Path folder, Map<String, String> environment, List<?> command) throws IOException {
    log = Files.createTempFile(folder, "process", ".log");
    ProcessBuilder builder = new ProcessBuilder(command.stream().map(String::valueOf).toList());
    builder.environment().put("SPARK_LOCAL_IP", HOST);
    builder.environment().put("AWS_EC2_METADATA_DISABLED", "true");
    // The machine's own cluster, if it has one, is not ours to use.
    builder.environment().keySet().removeIf(name -> name.matches("(HADOOP|YARN|SPARK)_CONF_DIR"));
    builder.environment().putAll(environment);
    process =
        builder
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
  }

  /** A JVM of the tests' own JDK. */
  static Child java(Path folder, Map<String, String> environment, List<?> arguments)
      throws IOException {
    List<Object> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java"));
    command.add("@" + Path.of("conf/jvm.options").toAbsolutePath());
    command.addAll(List.of(QUICK_START, "-Xmx1g"));
    command.addAll(arguments);
    return new Child(folder, environment, command);
  }

  static int freePort() throws IOException {
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return free.getLocalPort();
    }
  }

  String output() throws IOException {
    return Files.readString(log);
  }

  /** Waits for something that must happen while the process lives. */
  void await(Callable<Boolean> condition) throws Exception {
    for (int waited = 0; !condition.call(); waited += 20) {
      assertTrue(
          (process.isAlive() || condition.call()) && waited < PATIENCE_SECONDS * 1000, output());
      Thread.sleep(20);
    }
  }

  void awaitOutput(String text) throws Exception {
    await(() -> output().contains(text));
  }

  /** Returns the exit status. */
  int awaitExit() throws Exception {
    try {
      assertTrue(process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS), output());
      return process.exitValue();
    } finally {
      close();
    }
  }

  /** Returns the output. */
  String expectExit(int status) throws Exception {
    assertEquals(status, awaitExit(), output());
    return output();
  }

  /** SIGTERM, which a JVM handles as it does Ctrl-C. */
  void interrupt() {
    process.destroy();
  }

  List<Long> descendants() {
    return process.descendants().map(ProcessHandle::pid).toList();
  }

  /** As kill -9 does, to the process and all that it started. */
  @Override
  public void close() {
    List<ProcessHandle> descendants = process.descendants().toList();
    process.destroyForcibly().onExit().join();
    descendants.forEach(ProcessHandle::destroyForcibly);
  }
}
