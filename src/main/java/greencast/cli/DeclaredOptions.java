package greencast.cli;

import greencast.io.yaml.Yaml;
import greencast.study.Axis;
import greencast.study.SettingKey;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The flags that follow from the declarations of axes and settings, read as a job's keys are. */
final class DeclaredOptions {
  /** Mix this into the command. */
  final CommandSpec spec = CommandSpec.create();

  private final Map<String, OptionSpec> byKey = new LinkedHashMap<>();

  static DeclaredOptions axes(Axis.Command command) {
    DeclaredOptions options = new DeclaredOptions();
    Axis.of(command).forEach(axis -> options.add(axis.key(), axis.flag(), axis.names().help()));
    return options;
  }

  static DeclaredOptions settings() {
    DeclaredOptions options = new DeclaredOptions();
    for (SettingKey key : SettingKey.values()) {
      options.add(key.leaf(), key.flag(), key.help());
    }
    return options;
  }

  DeclaredOptions add(String key, String flag, String help) {
    OptionSpec option =
        OptionSpec.builder(flag)
            .type(String.class)
            .paramLabel(key.toUpperCase(Locale.ROOT))
            .description(help)
            .build();
    spec.addOption(option);
    byKey.put(key, option);
    return this;
  }

  /** The flags that were given, by their keys. */
  Yaml given() {
    Map<String, Yaml> given = new LinkedHashMap<>();
    byKey.forEach(
        (key, option) -> {
          if (option.getValue() instanceof String text) {
            given.put(key, Yaml.given(option.longestName(), text));
          }
        });
    return Yaml.given("the flags", given);
  }
}
