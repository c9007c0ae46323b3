package greencast.io.read;

import greencast.io.text.Shell;
import greencast.model.LengthUnit;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** {@link ReadOptions} in the form that a user would write: flags, or a job's {@code network}. */
public final class Advice {
  private static final String ON = "true";

  private final @Nullable String nameInJob;
  private final Map<Role, String> columns = new EnumMap<>(Role.class);
  private final Map<String, String> settings = new LinkedHashMap<>();

  Advice(@Nullable String nameInJob) {
    this.nameInJob = nameInJob;
  }

  Advice column(Role role, String name) {
    columns.put(role, name);
    return this;
  }

  Advice unit(LengthUnit unit) {
    return set("unit", unit.symbol());
  }

  Advice heightUnit(LengthUnit unit) {
    return set("height_unit", unit.symbol());
  }

  Advice numberRows() {
    return set("number_rows", ON);
  }

  Advice skipUnplaced() {
    return set("skip_unplaced", ON);
  }

  Advice encoding(String name) {
    return set("encoding", name);
  }

  private Advice set(String key, String value) {
    settings.put(key, value);
    return this;
  }

  public List<String> flags() {
    List<String> words = new ArrayList<>();
    if (!columns.isEmpty()) {
      words.add("--columns");
      words.add(
          columns.entrySet().stream()
              .map(column -> column.getKey().label() + "=" + column.getValue())
              .collect(Collectors.joining(",")));
    }
    settings.forEach(
        (key, value) -> {
          words.add("--" + key.replace('_', '-'));
          if (!value.equals(ON)) {
            words.add(value);
          }
        });
    return words;
  }

  @Override
  public String toString() {
    if (nameInJob == null) {
      return Shell.join(flags());
    }
    List<String> keys = new ArrayList<>(List.of("file: " + scalar(nameInJob)));
    if (!columns.isEmpty()) {
      keys.add(
          columns.entrySet().stream()
              .map(column -> column.getKey().label() + ": " + scalar(column.getValue()))
              .collect(Collectors.joining(", ", "columns: {", "}")));
    }
    settings.forEach((key, value) -> keys.add(key + ": " + value));
    return "network: {" + String.join(", ", keys) + "}";
  }

  private static String scalar(String text) {
    return "'" + text.replace("'", "''") + "'";
  }
}
