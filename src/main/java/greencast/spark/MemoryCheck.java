package greencast.spark;

import greencast.schedule.Backlog;
import greencast.study.Job;
import java.util.Optional;
import org.apache.spark.SparkConf;

/** Compares a study's rough memory needs with the heaps that it will have. */
public final class MemoryCheck {
  private static final long MB = 1 << 20;

  /** What Spark itself holds in each JVM. */
  private static final long SPARK_BYTES = 300 * MB;

  /** Rows on their way to the store, which are never more than a fixed amount. */
  private static final long DRIVER_BYTES_PER_RUN = 100;

  private static final long MOST_ROW_BYTES = 400 * MB;
  private static final long DRIVER_BYTES_PER_CELL_AND_ALGORITHM = 800;

  private MemoryCheck() {}

  /** What will not fit, and the setting to change. */
  public static Optional<String> problem(Job job, Backlog backlog, Sessions sessions) {
    long heap = Runtime.getRuntime().maxMemory();
    long task = backlog.bytesPerTask();
    long driver =
        SPARK_BYTES
            + Math.min(MOST_ROW_BYTES, job.runs() * DRIVER_BYTES_PER_RUN)
            + job.runs() / Byte.SIZE
            + DRIVER_BYTES_PER_CELL_AND_ALGORITHM
                * job.grid().seeds().size()
                * job.algorithms().size();
    SparkConf conf = sessions.conf;
    String driverSetting =
        conf.contains("spark.submit.deployMode") ? "--driver-memory" : "GREENCAST_HEAP";
    if (sessions.isLocal()) {
      long tasks = Math.min(Sessions.localThreads(sessions.master()), job.grid().instances());
      long needed = driver + tasks * task;
      return shortfall(
          needed,
          heap,
          tasks,
          task,
          "the heap",
          driverSetting,
          "use fewer cores with --master local[N]");
    }
    if (driver > heap) {
      return Optional.of(
          "the driver needs about %s MB for this many runs, and has %s MB; raise %s, or split the study"
              .formatted(driver / MB, heap / MB, driverSetting));
    }
    long tasks =
        Math.max(1, conf.getInt("spark.executor.cores", 1) / conf.getInt("spark.task.cpus", 1));
    long executor = Sessions.bytes(conf.get("spark.executor.memory", "1g"));
    return shortfall(
        SPARK_BYTES + tasks * task,
        executor,
        tasks,
        task,
        "an executor",
        "spark.executor.memory",
        "lower spark.executor.cores");
  }

  private static Optional<String> shortfall(
      long needed,
      long heap,
      long tasks,
      long task,
      String holder,
      String setting,
      String otherwise) {
    if (needed <= heap) {
      return Optional.empty();
    }
    return Optional.of(
        "%s task(s) of about %s MB need %s MB with Spark, and %s has %s MB; set %s to %sg%s"
            .formatted(
                tasks,
                task / MB,
                needed / MB,
                holder,
                heap / MB,
                setting,
                needed * 9 / 8 / (1024 * MB) + 1,
                tasks > 1 ? ", or " + otherwise : ""));
  }
}
