package greencast.study;

import greencast.io.text.TextFile;
import greencast.io.yaml.Yaml;
import greencast.solver.Algorithms;
import greencast.solver.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a job's algorithms: names, or maps such as {@code {use: lgr, iterations: [10, 100]}}. */
final class VariantReader {
  private static final int MOST_VARIANTS = 1000;
  private static final String NAME = "name";

  /** A variant in the making, with the settings that its label will show. */
  private record Choice(Settings settings, List<String> shown) {}

  private VariantReader() {}

  /** By label, in the order written. Settings that a variant leaves out are the job's. */
  static Map<String, Variant> read(Yaml list, Settings base) {
    Map<String, Variant> variants = new LinkedHashMap<>();
    Map<String, Variant> byLowerCase = new HashMap<>();
    for (Yaml item : list.oneOrMore()) {
      for (Variant variant :
          item.isMap()
              ? expand(item, base)
              : List.of(plain(item.parsed(Algorithms::named).name(), base))) {
        Variant known =
            byLowerCase.computeIfAbsent(variant.label().toLowerCase(Locale.ROOT), label -> variant);
        if (!known.definition().equals(variant.definition())) {
          throw item.error(
              "two different variants are named "
                  + TextFile.quote(variant.label())
                  + "; rename one");
        }
        variants.put(known.label(), known);
      }
      requireFew(variants.size(), item);
    }
    return variants;
  }

  static Variant plain(String name, Settings settings) {
    return new Variant(name, name, settings);
  }

  private static List<Variant> expand(Yaml item, Settings base) {
    item.allowing(
        Stream.concat(
                Stream.of(Variant.USE, NAME),
                Arrays.stream(SettingKey.values()).map(SettingKey::leaf))
            .toArray(String[]::new));
    String use = item.require(Variant.USE).parsed(Algorithms::named).name();
    Optional<String> name = item.get(NAME).map(VariantReader::name);
    List<Choice> choices = List.of(new Choice(base, List.of()));
    for (SettingKey key : SettingKey.values()) {
      if (item.has(key.leaf())) {
        Yaml values = item.require(key.leaf());
        if (!key.bearsOn(use)) {
          throw values.error(use + " does not read this setting; remove it");
        }
        // A name stands for its single settings, and a list shows its values even if it has one.
        choices = cross(choices, key, values, name.isEmpty() || values.isList() || values.isMap());
      }
    }
    return choices.stream()
        .map(
            choice ->
                new Variant(
                    name.orElse(use)
                        + (choice.shown().isEmpty()
                            ? ""
                            : "[" + String.join(",", choice.shown()) + "]"),
                    use,
                    choice.settings()))
        .toList();
  }

  private static List<Choice> cross(
      List<Choice> choices, SettingKey key, Yaml values, boolean show) {
    List<Choice> crossed = new ArrayList<>();
    for (Choice choice : choices) {
      for (Settings settings :
          ValueLists.values(values, value -> key.apply(choice.settings(), value))) {
        List<String> shown = new ArrayList<>(choice.shown());
        if (show) {
          shown.add(key.leaf() + "=" + key.value(settings));
        }
        crossed.add(new Choice(settings, shown));
      }
      requireFew(crossed.size(), values);
    }
    return crossed;
  }

  private static String name(Yaml value) {
    String name = value.text().strip();
    if (name.isEmpty() || name.length() > 100 || name.chars().anyMatch(Character::isISOControl)) {
      throw value.error("a name is one line of up to 100 characters");
    }
    if (Algorithms.names().stream().anyMatch(name::equalsIgnoreCase)) {
      throw value.error(
          TextFile.quote(name) + " is an algorithm's own name; choose another, or leave it out");
    }
    return name;
  }

  private static void requireFew(int count, Yaml place) {
    if (count > MOST_VARIANTS) {
      throw place.error("a job has at most " + MOST_VARIANTS + " variants; list fewer values");
    }
  }

  /** The labels that {@code reference} names, in any letter case. */
  static List<String> references(Yaml list, Collection<String> labels) {
    return list.oneOrMore().stream()
        .map(
            item ->
                labels.stream()
                    .filter(label -> label.equalsIgnoreCase(item.text().strip()))
                    .findFirst()
                    .orElseThrow(
                        () ->
                            item.error(
                                "a reference must be one of the job's algorithms; add it there, or use one of "
                                    + labels.stream().limit(12).collect(Collectors.joining(", ")))))
        .distinct()
        .toList();
  }
}
