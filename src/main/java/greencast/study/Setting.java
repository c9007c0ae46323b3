package greencast.study;

import greencast.io.yaml.Yaml;
import greencast.model.Numbers;
import greencast.solver.Algorithms;
import greencast.solver.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The algorithms' settings as jobs and flags spell them, and whose results each one bears on. */
public enum Setting {
  ITERATIONS("lgr.iterations"),
  QUIESCENCE("lgr.quiescence"),
  STEP("lgr.step"),
  MOVES("lgr-plus.moves"),
  PRICING("pricing"),
  REPAIR("repair"),
  REDUCTION("reduction");

  private static final String AUTOMATIC = "auto";

  private final String key;

  Setting(String key) {
    this.key = key;
  }

  /** Its dotted path in a job. */
  public String key() {
    return key;
  }

  /** Its flag on {@code solve}. */
  public String flag() {
    return "--" + name().toLowerCase(Locale.ROOT);
  }

  Optional<Yaml> find(Yaml job) {
    Optional<Yaml> found = Optional.of(job);
    for (String part : key.split("\\.", -1)) {
      found = found.flatMap(value -> value.get(part));
    }
    return found;
  }

  public String value(Settings settings) {
    return switch (this) {
      case ITERATIONS -> Integer.toString(settings.iterations());
      case QUIESCENCE -> Integer.toString(settings.quiescence());
      case STEP -> Numbers.plain(settings.step());
      case MOVES ->
          settings.moves().isPresent() ? Integer.toString(settings.moves().getAsInt()) : AUTOMATIC;
      case PRICING -> label(settings.pricing());
      case REPAIR -> label(settings.repair());
      case REDUCTION -> label(settings.reduction());
    };
  }

  /** The settings must still have their default for this one. */
  public Settings apply(Settings settings, Yaml value) {
    return switch (this) {
      case ITERATIONS -> settings.withIterations(count(value, 1));
      case QUIESCENCE -> settings.withQuiescence(count(value, 1));
      case STEP -> {
        double step = value.number();
        yield value.checked(() -> settings.withStep(step));
      }
      case MOVES ->
          value.text().equalsIgnoreCase(AUTOMATIC) ? settings : settings.withMoves(count(value, 0));
      case PRICING -> settings.withPricing(choice(value, Settings.Pricing.values()));
      case REPAIR -> settings.withRepair(choice(value, Settings.Repair.values()));
      case REDUCTION -> settings.withReduction(choice(value, Settings.Reduction.values()));
    };
  }

  /** An algorithm that is not ours may read any setting. */
  boolean bearsOn(String algorithm) {
    List<String> users =
        switch (this) {
          case ITERATIONS -> List.of("lgr", "lgr-literal", "lgr-mu0", "rompb");
          case QUIESCENCE, STEP -> List.of("lgr", "lgr-literal", "rompb");
          case MOVES -> List.of("lgr-plus");
          case PRICING, REPAIR -> Algorithms.PAPER.subList(1, Algorithms.PAPER.size());
          case REDUCTION ->
              Algorithms.builtIn().stream().filter(name -> !name.equals("lgr-plus")).toList();
        };
    return users.contains(algorithm) || !Algorithms.builtIn().contains(algorithm);
  }

  private static int count(Yaml value, int least) {
    return (int) value.wholeNumber(least, Integer.MAX_VALUE);
  }

  private static <T extends Enum<T>> T choice(Yaml value, T[] choices) {
    for (T choice : choices) {
      if (choice.name().equalsIgnoreCase(value.text())) {
        return choice;
      }
    }
    List<String> labels = Arrays.stream(choices).map(Setting::label).toList();
    throw value.error("unknown choice '" + value.text() + "'; use " + String.join(" or ", labels));
  }

  private static String label(Enum<?> choice) {
    return choice.name().toLowerCase(Locale.ROOT);
  }
}
