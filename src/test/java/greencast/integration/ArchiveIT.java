package greencast.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import greencast.store.Stored;
import greencast.study.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The unpacked archive in local mode: killed, refused, and short of room. */
class ArchiveIT {
  @TempDir static Path tools;
  private static Path launcher;

  @TempDir Path folder;
  private Path out;
  private Path calls;
  private Set<Long> stored = Set.of();
  private final Map<String, String> environment = new HashMap<>();

  @BeforeAll
  static void unpack() throws Exception {
    launcher = Packaged.unpack(tools);
  }

  @BeforeEach
  void prepare() throws IOException {
    Packaged.prepare(folder);
    out = folder.resolve("my results");
    calls = folder.resolve("calls");
    environment.put("GREENCAST_CLASSPATH", folder.resolve("probe.jar").toString());
  }

  private Child sweep(String javaOptions, List<String> prefix, String... more) throws IOException {
    environment.put("JAVA_OPTS", "-XX:TieredStopAtLevel=1 " + javaOptions);
    List<Object> command = new ArrayList<>(prefix);
    command.addAll(
        List.of(launcher, "sweep", "job.yaml", "--out", "my results", "--master", "local[2]"));
    command.addAll(List.of(more));
    return new Child(folder, environment, command);
  }

  private Child slowSweep(String pauseIn, int after) throws IOException {
    return sweep(
        "-Dprobe.log="
            + calls
            + " -Dprobe.millis="
            + (pauseIn.startsWith("Results") ? 0 : 1000)
            + steer(pauseIn, after),
        List.of());
  }

  private static String steer(String method, int after) {
    return " -Dspark.hadoop.fs.file.impl=greencast.store.TroubledDisk -Dtrouble.in="
        + method
        + " -Dtrouble.after="
        + after;
  }

  /** Nothing stored was lost or solved again, and a reader of the table sees each row once. */
  private void checkProgress() throws IOException {
    assertTrue(Packaged.calls(calls).stream().noneMatch(call -> stored.contains(call.get(0))));
    Files.deleteIfExists(calls);
    Set<Long> now =
        Stored.runs(out).stream()
            .filter(run -> run.algorithm().equals("probe"))
            .map(Run::seed)
            .collect(Collectors.toSet());
    assertTrue(now.containsAll(stored));
    stored = now;
    if (Files.exists(out.resolve("runs"))) {
      List<String> visible = Stored.table(out, "runs");
      assertEquals(visible.size(), Set.copyOf(visible).size());
    }
  }

  private void killIn(String method, int after) throws Exception {
    try (Child driver = slowSweep(method, after)) {
      driver.awaitOutput("paused");
    }
    checkProgress();
  }

  @Test
  void killedAtAnyMomentItEndsWithTheSameRowsAndSolvesNoStoredRunAgain() throws Exception {
    killIn("Sweep.run", 0); // in the manifest
    killIn("RunStore.append", 1);
    assertFalse(stored.isEmpty());
    killIn("OpenFile.publish", 0);

    try (Child driver = slowSweep("nowhere", 0)) {
      driver.await(() -> Packaged.calls(calls).size() > 4);
      driver.interrupt();
      assertTrue(driver.expectExit(143).contains("the finished runs are stored"), driver.output());
    }
    int beforeInterrupt = stored.size();
    checkProgress();
    assertTrue(stored.size() > beforeInterrupt && stored.size() < Packaged.SEEDS);

    try (Child driver = slowSweep("Results.writeTables", 0)) {
      driver.awaitOutput("100%");
      driver.await(() -> Stored.table(out, "runs").size() == Packaged.RUNS); // aggregation is next
    }
    checkProgress();
    try (Child driver = slowSweep("Results.writeTables", 1)) { // between the aggregate tables
      driver.awaitOutput("paused");
      assertTrue(sweep("", List.of()).expectExit(2).contains("another driver is running there"));
    }
    checkProgress();

    sweep("-Dprobe.log=" + calls, List.of()).expectExit(0);
    assertEquals(List.of(), Packaged.calls(calls));
    assertEquals(Packaged.undisturbed(), Stored.tables(out));
    assertEquals(1, files(out.resolve("_work")));
  }

  private static long files(Path under) throws IOException {
    try (Stream<Path> all = Files.walk(under)) {
      return all.filter(Files::isRegularFile).count();
    }
  }

  @Test
  void aFailingWriteIsOneClearLineAndLeavesTheResultsWhole() throws Exception {
    sweep("", List.of(), "--set", "grid.seed=1").expectExit(0);
    List<List<String>> before = Stored.tables(out);

    String full =
        sweep(steer("RunStore.append", 0) + " -Dtrouble.full=true", List.of()).expectExit(1);
    assertTrue(
        full.contains("cannot write my results/") && full.contains("No space left on device"),
        full);
    assertFalse(full.contains("\tat "), full);
    assertEquals(before, Stored.tables(out));

    for (Path open : List.of(tools, folder)) {
      Files.setPosixFilePermissions(open, PosixFilePermissions.fromString("rwxr-xr-x"));
    }
    new Child(folder, Map.of(), List.of("chmod", "-R", "a-w", out)).expectExit(0);
    // Permissions do not bind root.
    List<String> asUser =
        Files.isWritable(out)
            ? List.of("setpriv", "--reuid=65534", "--regid=65534", "--clear-groups")
            : List.of();
    String denied = sweep("", asUser).expectExit(1);
    new Child(folder, Map.of(), List.of("chmod", "-R", "u+w", out)).expectExit(0);
    assertTrue(
        denied.contains("cannot write my results/") && denied.contains("Permission denied"),
        denied);
    assertFalse(denied.contains("\tat "), denied);
    assertEquals(before, Stored.tables(out));
  }

  @Test
  void theSecondSweepArchivesItsClassesAndADamagedArchiveIsDropped() throws Exception {
    // A path with a space gets no archive.
    Path home = Files.move(Packaged.unpack(folder).getParent().getParent(), folder.resolve("home"));
    Path own = home.resolve("bin/greencast");
    Path loaded = folder.resolve("loaded");
    environment.put("JAVA_OPTS", Child.QUICK_START + " -Xlog:class+load:file=" + loaded);
    environment.put("HADOOP_CONF_DIR", folder.toString());
    List<?> sweep = List.of(own, "sweep", "job.yaml", "--out", out, "--master", "local[2]");
    String shared = "org.apache.spark.SparkContext source: shared objects file";

    assertFalse(new Child(folder, environment, sweep).expectExit(0).contains("archiving"));
    try (Child maker = new Child(folder, environment, sweep)) {
      maker.awaitOutput("archiving");
      List<?> meanwhile = List.of(own, "sweep", "missing.yaml");
      assertEquals(1, new Child(folder, environment, meanwhile).expectExit(2).lines().count());
      maker.expectExit(0);
    }
    assertTrue(Files.readString(loaded).contains(shared));
    assertEquals(Packaged.undisturbed(), Stored.tables(out));

    Path archive;
    try (Stream<Path> lib = Files.list(home.resolve("lib"))) {
      archive = lib.filter(file -> file.toString().endsWith(".jsa")).findFirst().orElseThrow();
    }
    byte[] whole = Files.readAllBytes(archive);
    Files.delete(archive);
    Files.write(archive, Arrays.copyOf(whole, whole.length / 2));
    new Child(folder, environment, sweep).expectExit(0);
    assertFalse(Files.readString(loaded).contains(shared));
    assertFalse(Files.exists(archive));
  }

  @Test
  void anotherJdkGivesTheSameRows() throws Exception {
    String other = System.getenv("OTHER_JAVA_HOME");
    assumeTrue(other != null, "OTHER_JAVA_HOME is not set");
    environment.put("JAVA_HOME", other);
    String output = sweep("", List.of()).expectExit(0);
    assertFalse(output.contains("WARN"), output);
    assertEquals(Packaged.undisturbed(), Stored.tables(out));
  }
}
