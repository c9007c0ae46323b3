package greencast.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import greencast.io.read.NodeFile;
import greencast.io.read.RadioFile;
import greencast.io.text.TextFile;
import greencast.io.write.NodeCsv;
import greencast.io.yaml.Yaml;
import greencast.model.BadInputException;
import greencast.solver.Settings;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What stored rows assume beyond their own columns.
 *
 * @param shared the radios, the node file, and the last job's settings
 * @param definitions by label, each algorithm and the settings that it reads
 */
public record RowAssumptions(
    Map<String, String> shared, Map<String, Map<String, String>> definitions) {
  public static final RowAssumptions NONE = new RowAssumptions(Map.of(), Map.of());

  private static final String NETWORK = "network";
  private static final String RADIO = "radio ";

  /**
   * The assumptions of a folder once a job has added to it; bad input if the job would change what
   * its rows mean.
   *
   * @param labels the algorithms that have results in the folder
   * @param radios likewise
   */
  public RowAssumptions with(StudyInputs job, Set<String> labels, Set<String> radios) {
    Map<String, Map<String, String>> defined = new LinkedHashMap<>();
    for (Variant variant : job.variants().values()) {
      if (labels.contains(variant.label())) {
        requireSame(variant, definition(variant.label()));
      }
      defined.put(variant.label(), variant.definition());
    }
    labels.forEach(label -> defined.putIfAbsent(label, definition(label)));
    Map<String, String> merged = new TreeMap<>(shared);
    for (SettingKey setting : SettingKey.values()) {
      merged.put(setting.key(), setting.value(job.settings()));
    }
    job.radios().byName().forEach((name, radio) -> merged.put(RADIO + name, radio.definition()));
    merged.put(
        NETWORK, job.deployment() == null ? "random" : fingerprint(job.deployment().nodes()));
    for (String radio : radios) {
      if (!Objects.equals(merged.get(RADIO + radio), shared.get(RADIO + radio))) {
        throw refusal("its rows were made with another definition of radio '" + radio + "'");
      }
    }
    if (!labels.isEmpty() && !Objects.equals(merged.get(NETWORK), shared.get(NETWORK))) {
      throw refusal("its rows were made on another network: the node file or its unit has changed");
    }
    return new RowAssumptions(merged, defined);
  }

  /**
   * What solves a stored row again, whichever job made it.
   *
   * @param nodes the study's node file, if it has one
   */
  public StudyInputs inputsOf(
      Cell cell, String label, Settings.Bound bound, @Nullable NodeFile nodes) {
    if (!(nodes == null ? "random" : fingerprint(nodes)).equals(shared.get(NETWORK))) {
      throw new BadInputException(
          nodes == null
              ? "this study was made on a node file that its folder does not hold; name the file"
              : "this node file, as it was read, is not the one that the study was made on");
    }
    String radio = shared.get(RADIO + cell.radio());
    if (radio == null) {
      throw new BadInputException("the study has no radio " + TextFile.quote(cell.radio()));
    }
    Map<String, String> definition = definition(label);
    Settings settings =
        SettingKey.read(
                key ->
                    Optional.ofNullable(definition.get(key.leaf()))
                        .map(text -> Yaml.given("manifest.json", text)))
            .withBound(bound);
    return new StudyInputs(
        settings,
        Map.of(label, new Variant(label, definition.getOrDefault(Variant.USE, label), settings)),
        null,
        RadioCatalogue.of(RadioFile.ofDefinition(cell.radio(), radio)),
        nodes == null ? null : new StudyInputs.Deployment(nodes, List.of()));
  }

  /** Format 1 has no variants, so there every algorithm has the job's settings. */
  private Map<String, String> definition(String label) {
    Settings settings =
        SettingKey.read(
            key ->
                Optional.ofNullable(shared.get(key.key()))
                    .map(text -> Yaml.given("manifest.json", text)));
    return definitions.getOrDefault(label, VariantReader.plain(label, settings).definition());
  }

  private static void requireSame(Variant variant, Map<String, String> stored) {
    if (!variant.use().equals(stored.get(Variant.USE))) {
      throw refusal(
          "its rows of %s were made by %s, and the job uses %s"
              .formatted(variant.label(), stored.get(Variant.USE), variant.use()));
    }
    for (SettingKey setting : SettingKey.values()) {
      // Rows from before a setting existed were made as its default makes them.
      String was = stored.getOrDefault(setting.leaf(), setting.value(Settings.defaults()));
      String now = setting.value(variant.settings());
      if (setting.bearsOn(variant.use()) && !was.equals(now)) {
        throw new BadInputException(
            "its rows of %s were made with %s: %s, and the job has %s; change it back, list a variant, or choose another --out"
                .formatted(variant.label(), setting.key(), was, now));
      }
    }
  }

  private static BadInputException refusal(String cause) {
    return new BadInputException(cause + "; change it back, or choose another --out");
  }

  /** Of what was read, so that saving the file another way is no change. */
  private static String fingerprint(NodeFile file) {
    try {
      byte[] digest =
          MessageDigest.getInstance("SHA-256").digest(NodeCsv.of(file, null).getBytes(UTF_8));
      return "sha256:" + HexFormat.of().formatHex(digest);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }
}
