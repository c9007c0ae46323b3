package greencast.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import greencast.cli.Invocation;
import greencast.solver.Status;
import greencast.store.Stored;
import greencast.study.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.yarn.api.records.ApplicationId;
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.apache.hadoop.yarn.client.api.YarnClient;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The application jar under SparkSubmit, with its driver and executor in YARN's containers. */
class YarnIT {
  private static final Path SPARK_HOME = Packaged.TARGET.resolve("spark-4.3.0");

  /** What a cluster's keeper would put in spark-defaults.conf. Nothing starts without it. */
  private static final String SITE_DEFAULTS =
      """
      spark.yarn.jars local:%1$s/jars/*
      spark.yarn.appMasterEnv.JAVA_HOME %2$s
      spark.executorEnv.JAVA_HOME %2$s
      spark.yarn.appMasterEnv.SPARK_LOCAL_IP %3$s
      spark.executorEnv.SPARK_LOCAL_IP %3$s
      spark.driver.defaultJavaOptions %4$s
      spark.executor.defaultJavaOptions %4$s
      spark.ui.enabled false
      spark.sql.shuffle.partitions 4
      """
          .formatted(SPARK_HOME, System.getProperty("java.home"), Child.HOST, Child.QUICK_START);

  @TempDir static Path servers;
  private static Hadoop hadoop;

  @TempDir Path folder;

  @BeforeAll
  static void start() throws Exception {
    hadoop = Hadoop.hdfsAndYarn(servers);
  }

  @AfterAll
  static void stop() {
    if (hadoop != null) {
      hadoop.close();
    }
  }

  @BeforeEach
  void prepare() throws IOException {
    Packaged.prepare(folder);
    Files.writeString(folder.resolve("spark-defaults.conf"), SITE_DEFAULTS);
  }

  @Test
  void aJobFindsItsShippedFilesAndGivesTheRowsOfLocalMode() throws Exception {
    Path job = Files.createDirectory(folder.resolve("jobs")).resolve("campus.yaml");
    Path data = Files.createDirectory(folder.resolve("data"));
    Files.copy(Path.of("examples/campus.csv"), data.resolve("campus.csv"));
    Files.copy(Path.of("conf/radios/802.11b.yaml"), data.resolve("wifi.yaml"));
    Files.writeString(
        job,
        """
        network: ../data/campus.csv
        grid: {radio: ../data/wifi.yaml, group: 5, bandwidth: [1, 2], seed: {from: 1, to: 10}}
        algorithms: [lgr, probe, lgr-plus]
        lgr: {iterations: 20}
        lgr-plus: {moves: 200}
        """);
    Path local = folder.resolve("local");
    Invocation.of("sweep", job, "--out", local).succeeded();

    succeed(
        "--files jobs/campus.yaml,data/campus.csv,data/wifi.yaml",
        "sweep campus.yaml --out hdfs:///studies/campus");
    assertEquals(Stored.tables(local), Stored.tables(hadoop.address("/studies/campus")));
  }

  @Test
  void aFailedRunIsNamedAndDoesNotFailTheApplication() throws Exception {
    String log =
        succeed(
            "--files job.yaml,radio.yaml --conf spark.executor.extraJavaOptions=-Dprobe.throw=40",
            "sweep job.yaml --out hdfs:///studies/failing");
    assertTrue(log.contains("asked to fail"), log);
    List<Run> runs = Stored.runs(hadoop.address("/studies/failing"));
    assertEquals(Packaged.RUNS, runs.size());
    assertEquals(
        List.of("probe 40"),
        runs.stream()
            .filter(run -> run.status() == Status.ERROR)
            .map(run -> run.algorithm() + " " + run.seed())
            .toList());
  }

  @Test
  void aDryRunPrintsThePlanAndWritesNothing() throws Exception {
    String log =
        succeed(
            "--files job.yaml,radio.yaml", "sweep job.yaml --out hdfs:///studies/dry --dry-run");
    assertTrue(log.contains(Packaged.RUNS + " runs"), log);
    assertFalse(
        FileSystem.get(hadoop.settings()).exists(new org.apache.hadoop.fs.Path("/studies/dry")));
  }

  /** Submits an application that must succeed at its first attempt. Returns its driver's log. */
  private String succeed(String sparkOptions, String arguments) throws Exception {
    List<Object> command = new ArrayList<>();
    command.addAll(List.of("-cp", SPARK_HOME + "/jars/*:" + hadoop.confDir()));
    command.addAll(words("org.apache.spark.deploy.SparkSubmit --jars probe.jar"));
    command.addAll(words("--master yarn --deploy-mode cluster --num-executors 1"));
    command.addAll(words("--executor-cores 2 --executor-memory 1g --driver-memory 1g"));
    command.addAll(words(sparkOptions));
    command.add(Packaged.TARGET.resolve("greencast.jar"));
    command.addAll(words(arguments));
    Map<String, String> environment =
        Map.of(
            "SPARK_HOME", SPARK_HOME.toString(),
            "SPARK_CONF_DIR", folder.toString(),
            "HADOOP_CONF_DIR", hadoop.confDir());
    try (Child submit = Child.java(folder, environment, command);
        YarnClient yarn = YarnClient.createYarnClient()) {
      submit.awaitOutput("final status: ");
      Matcher named = Pattern.compile("application_\\d+_\\d+").matcher(submit.output());
      assertTrue(named.find(), submit.output());
      ApplicationId id = ApplicationId.fromString(named.group());
      int status = submit.awaitExit();
      String log = driverLog(id);
      assertEquals(0, status, submit.output() + log);

      yarn.init(hadoop.settings());
      yarn.start();
      assertEquals(
          FinalApplicationStatus.SUCCEEDED,
          yarn.getApplicationReport(id).getFinalApplicationStatus(),
          log);
      assertEquals(1, yarn.getApplicationAttempts(id).size(), log);
      return log;
    }
  }

  private static List<String> words(String line) {
    return List.of(line.split(" ", -1));
  }

  /** The driver runs in the first container. Only the log folders hold still enough to walk. */
  private static String driverLog(ApplicationId id) throws IOException {
    String container = id.toString().replace("application", "container") + "_01_000001";
    StringBuilder log = new StringBuilder();
    try (Stream<Path> folders =
        Files.find(
            servers.resolve("target"), 5, (path, unused) -> path.toString().contains("logDir"))) {
      for (Path logs : folders.map(path -> path.resolve(id + "/" + container)).toList()) {
        if (Files.isDirectory(logs)) {
          log.append(Files.readString(logs.resolve("stdout")));
          log.append(Files.readString(logs.resolve("stderr")));
        }
      }
    }
    return log.toString();
  }
}
