package greencast.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import greencast.io.read.NodeFile;
import greencast.io.write.NodeCsv;
import greencast.model.BadInputException;
import greencast.solver.Settings;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** What stored rows assume beyond their own columns: the settings, the radios and the node file. */
public final class RowAssumptions {
  private static final String NETWORK = "network";
  private static final String RADIO = "radio ";

  private RowAssumptions() {}

  public static Map<String, String> of(StudyInputs inputs) {
    Map<String, String> assumptions = new TreeMap<>();
    for (SettingKey setting : SettingKey.values()) {
      assumptions.put(setting.key(), setting.value(inputs.settings()));
    }
    inputs
        .radios()
        .byName()
        .forEach((name, radio) -> assumptions.put(RADIO + name, radio.definition()));
    assumptions.put(
        NETWORK, inputs.deployment() == null ? "random" : fingerprint(inputs.deployment().nodes()));
    return assumptions;
  }

  /**
   * The assumptions of a folder once a job has added to it; bad input if the job would change what
   * its rows mean.
   *
   * @param algorithms those that have results in the folder
   * @param radios likewise
   */
  public static Map<String, String> merge(
      Map<String, String> stored,
      Map<String, String> job,
      Set<String> algorithms,
      Set<String> radios) {
    for (SettingKey setting : SettingKey.values()) {
      // Rows from before a setting existed were made as its default makes them.
      String was = stored.getOrDefault(setting.key(), setting.value(Settings.defaults()));
      String now = job.get(setting.key());
      if (!was.equals(now) && algorithms.stream().anyMatch(setting::bearsOn)) {
        throw refusal(
            "its rows were made with %s: %s, and the job has %s"
                .formatted(setting.key(), was, now));
      }
    }
    for (String radio : radios) {
      String now = job.get(RADIO + radio);
      if (now != null && !now.equals(stored.get(RADIO + radio))) {
        throw refusal("its rows were made with another definition of radio '" + radio + "'");
      }
    }
    if (!algorithms.isEmpty() && !job.getOrDefault(NETWORK, "").equals(stored.get(NETWORK))) {
      throw refusal("its rows were made on another network: the node file or its unit has changed");
    }
    Map<String, String> merged = new TreeMap<>(stored);
    merged.putAll(job);
    return merged;
  }

  private static BadInputException refusal(String cause) {
    return new BadInputException(cause + "; change it back, or choose another --out");
  }

  /** Of what was read, so that saving the file another way is no change. */
  private static String fingerprint(NodeFile file) {
    try {
      byte[] digest =
          MessageDigest.getInstance("SHA-256").digest(NodeCsv.of(file, 0, 0).getBytes(UTF_8));
      return "sha256:" + HexFormat.of().formatHex(digest);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }
}
