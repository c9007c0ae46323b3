package greencast.cli;

import greencast.io.yaml.Yaml;
import greencast.solver.Settings;
import greencast.study.Setting;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The algorithms' settings as flags, checked as a job's are. */
final class SettingOptions {
  @Option(
      names = "--moves",
      paramLabel = "N",
      description = "The effort of lgr-plus. Default: auto, by the size of the network.")
  @Nullable String moves;

  @Option(names = "--iterations", paramLabel = "N", description = "Of LGR. Default: 1000.")
  @Nullable String iterations;

  @Option(names = "--quiescence", paramLabel = "N", description = "Of LGR. Default: 30.")
  @Nullable String quiescence;

  @Option(names = "--step", paramLabel = "S", description = "LGR's first step size. Default: 2.")
  @Nullable String step;

  @Option(
      names = "--pricing",
      paramLabel = "HOW",
      description = "Of the baselines: radius (default) or distance.")
  @Nullable String pricing;

  @Option(
      names = "--repair",
      paramLabel = "HOW",
      description = "Of the baselines: local (default) or complete.")
  @Nullable String repair;

  @Option(names = "--reduction", paramLabel = "HOW", description = "trim (default) or sweep.")
  @Nullable String reduction;

  Settings settings() {
    Settings settings = Settings.defaults();
    for (Setting setting : Setting.values()) {
      String given =
          switch (setting) {
            case MOVES -> moves;
            case ITERATIONS -> iterations;
            case QUIESCENCE -> quiescence;
            case STEP -> step;
            case PRICING -> pricing;
            case REPAIR -> repair;
            case REDUCTION -> reduction;
          };
      if (given != null) {
        settings = setting.apply(settings, Yaml.given(setting.flag(), given));
      }
    }
    return settings;
  }
}
