package greencast.study;

import greencast.solver.Settings;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * An algorithm with its settings, as a job lists it.
 *
 * @param label its name in every table
 * @param use the algorithm's own name
 */
public record Variant(String label, String use, Settings settings) implements Serializable {
  public static final String USE = "use";

  /** What its rows depend on: the algorithm, and each setting that it reads. */
  Map<String, String> definition() {
    Map<String, String> definition = new LinkedHashMap<>();
    definition.put(USE, use);
    for (SettingKey key : SettingKey.values()) {
      if (key.bearsOn(use)) {
        definition.put(key.leaf(), key.value(settings));
      }
    }
    return definition;
  }
}
