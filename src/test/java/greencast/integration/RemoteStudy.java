package greencast.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import greencast.store.Stored;
import greencast.study.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;

/** The study of {@link Packaged}, swept by the archive's launcher into a folder on a server. */
final class RemoteStudy {
  /** In the line that announces a wait for another driver's lease. */
  static final String WAITING = "waiting";

  /** The probe hangs here until the last sweep, so no earlier one can finish. */
  private static final long HELD_SEED = Packaged.SEEDS;

  private final Path folder;
  private final Path launcher;
  private final Path calls;
  private final String out;
  private final Map<String, String> environment;
  private final Callable<Object> readable;
  private Set<Long> stored = Set.of();

  /**
   * @param readable gives the result folder, or a fresh copy, under a name that this JVM can read
   */
  RemoteStudy(Path folder, String out, Map<String, String> environment, Callable<Object> readable)
      throws Exception {
    Packaged.prepare(folder);
    this.folder = folder;
    this.launcher = Packaged.unpack(folder);
    this.calls = folder.resolve("calls");
    this.out = out;
    this.environment = environment;
    this.readable = readable;
  }

  Child greencast(Map<String, String> more, String... arguments) throws IOException {
    Map<String, String> all = new HashMap<>(environment);
    all.putAll(more);
    all.merge("JAVA_OPTS", Child.QUICK_START, (given, ours) -> given + " " + ours);
    all.merge("GREENCAST_CLASSPATH", "probe.jar", (given, ours) -> given + ":" + ours);
    List<Object> command = new ArrayList<>(List.of(launcher));
    command.addAll(List.of(arguments));
    return new Child(folder, all, command);
  }

  private Child sweep(String probe) throws IOException {
    Map<String, String> options = Map.of("JAVA_OPTS", "-Dprobe.log=" + calls + probe);
    return greencast(options, "sweep", "job.yaml", "--out", out, "--master", "local[2]");
  }

  private Child endlessSweep() throws IOException {
    return sweep(" -Dprobe.millis=200 -Dprobe.hang=" + HELD_SEED);
  }

  /** Sweeps until some rows are stored, and then does as kill -9 does. */
  void sweepAndKill() throws Exception {
    try (Child driver = endlessSweep()) {
      driver.await(() -> !calledSeeds().isEmpty());
      driver.await(
          () -> {
            Thread.sleep(500);
            return !storedSeeds().isEmpty();
          });
    }
    checkProgress();
    assertFalse(stored.isEmpty());
  }

  /** Sweeps as far as it can, sends SIGTERM, and returns the output. */
  String sweepAndInterrupt() throws Exception {
    try (Child driver = endlessSweep()) {
      driver.await(() -> calledSeeds().contains(HELD_SEED));
      driver.interrupt();
      String output = driver.expectExit(143);
      checkProgress();
      return output;
    }
  }

  /** Sweeps to the end, which must be that of local mode, and returns the output. */
  String finish() throws Exception {
    String output = sweep("").expectExit(0);
    assertTrue(calledSeeds().contains(HELD_SEED), output);
    checkProgress();
    assertEquals(Packaged.undisturbed(), Stored.tables(readable.call()));
    return output;
  }

  /** Nothing that was stored before the last sweep was lost or solved again. */
  private void checkProgress() throws Exception {
    assertEquals(List.of(), calledSeeds().stream().filter(stored::contains).toList());
    Files.delete(calls);
    Set<Long> now = storedSeeds();
    assertTrue(now.containsAll(stored), now + " lacks some of " + stored);
    stored = now;
  }

  private List<Long> calledSeeds() throws IOException {
    return Packaged.calls(calls).stream().map(call -> call.get(0)).toList();
  }

  private Set<Long> storedSeeds() throws Exception {
    return Stored.runs(readable.call()).stream()
        .filter(run -> run.algorithm().equals("probe"))
        .map(Run::seed)
        .collect(Collectors.toSet());
  }
}
