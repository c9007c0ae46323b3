package greencast.spark;

import greencast.model.BadInputException;
import greencast.study.StudyFailure;
import java.io.File;
import java.net.URISyntaxException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.deploy.SparkHadoopUtil;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** Where the work runs: --master, else what spark-submit or the properties say, else all cores. */
public final class Sessions implements AutoCloseable {
  private static final Pattern LOCAL =
      Pattern.compile("local(?:\\[\\s*([1-9]\\d{0,5}|\\*)\\s*(?:,\\s*\\d+\\s*)?])?");

  final SparkConf conf = new SparkConf();

  private @Nullable SparkSession session;

  public Sessions(@Nullable String master) {
    if (master != null) {
      conf.setMaster(master);
    }
    conf.setIfMissing("spark.master", "local[*]");
    if (!isLocal() && !master().matches("yarn|(spark|k8s)://.+|local-cluster\\[.+]")) {
      throw new BadInputException(
          "unknown master '"
              + master()
              + "'; use local[N], local[*], spark://HOST:PORT, yarn or k8s://URL");
    }
    conf.setIfMissing("spark.ui.showConsoleProgress", "false");
    if (isLocal()) {
      // Nothing outside needs to reach it, and a VPN's address often cannot be bound.
      conf.setIfMissing("spark.driver.bindAddress", "127.0.0.1");
      conf.setIfMissing("spark.driver.host", "127.0.0.1");
      conf.setIfMissing("spark.ui.enabled", "false");
      conf.setIfMissing("spark.sql.shuffle.partitions", Integer.toString(4 * localThreads()));
    } else if (!conf.contains("spark.submit.deployMode")) {
      shipOwnJar();
    }
  }

  /** Without spark-submit, nothing else would send the executors our classes. */
  private void shipOwnJar() {
    try {
      File own =
          new File(Sessions.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      if (own.isFile()) {
        String others = conf.get("spark.jars", "");
        conf.set("spark.jars", own.toURI() + (others.isEmpty() ? "" : "," + others));
      }
    } catch (URISyntaxException e) {
      throw new StudyFailure("cannot find greencast's own jar; start it with spark-submit", e);
    }
  }

  public String master() {
    return conf.get("spark.master");
  }

  /** Hadoop's settings, with those that Spark's add. */
  public Configuration hadoop() {
    return SparkHadoopUtil.get().newConfiguration(conf);
  }

  boolean isLocal() {
    return LOCAL.matcher(master()).matches();
  }

  int localThreads() {
    Matcher match = LOCAL.matcher(master());
    if (!match.matches() || match.group(1) == null) {
      return 1;
    }
    return match.group(1).equals("*")
        ? Runtime.getRuntime().availableProcessors()
        : Integer.parseInt(match.group(1));
  }

  /** Starts Spark on first use. */
  public SparkSession start(String study) {
    if (session == null) {
      conf.setIfMissing("spark.app.name", "greencast " + study);
      try {
        session = SparkSession.builder().config(conf).getOrCreate();
      } catch (Exception e) { // Scala throws checked exceptions that it does not declare.
        throw new StudyFailure(
            "cannot start Spark on " + master() + ": " + StudyFailure.reason(e), e);
      }
    }
    return session;
  }

  @Override
  public void close() {
    if (session != null) {
      session.stop();
    }
  }
}
