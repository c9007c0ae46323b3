package greencast.io.read;

import greencast.io.text.FileNames;
import greencast.io.text.TextFile;
import greencast.io.yaml.Yaml;
import greencast.model.BadInputException;
import greencast.model.LengthUnit;
import greencast.model.Radio;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Radios by name, or from files in the form of those in conf/radios. */
public final class RadioFile {
  private RadioFile() {}

  public static Optional<Radio> preset(String name) {
    return List.of(Radio.wimax(), Radio.qam(), Radio.disc()).stream()
        .filter(radio -> radio.name().equalsIgnoreCase(name.strip()))
        .findFirst();
  }

  /** A preset's name, or else a file's path from {@code folder}. */
  public static Radio find(String nameOrPath, Path folder) {
    return preset(nameOrPath)
        .orElseGet(
            () -> {
              Path path = FileNames.locate(folder, nameOrPath);
              if (!Files.exists(path)) {
                throw new BadInputException(
                    "unknown radio %s; use wimax, qam, disc or the path of a radio file"
                        .formatted(TextFile.quote(nameOrPath)));
              }
              return parse(TextFile.read(path));
            });
  }

  /** The radio whose {@link Radio#definition} this is. */
  public static Radio ofDefinition(String name, String definition) {
    Yaml keys =
        Yaml.parse(
            new TextFile(
                "radio " + name,
                definition.replaceFirst(" disc$", "").replaceAll(" ?(\\w+)=", "\n$1: ")));
    LengthUnit unit = keys.require("unit").parsed(LengthUnit::parse);
    double[] rates = numbers(keys.require("rates"));
    double[] radii = numbers(keys.require("radii"));
    if (keys.has("reach")) {
      return Radio.table(
          name,
          unit,
          rates,
          radii,
          keys.require("reach").oneOrMore().stream()
              .map(RadioFile::numbers)
              .toArray(double[][]::new));
    }
    return keys.has("snr")
        ? Radio.snr(name, unit, rates, numbers(keys.require("snr")), radii)
        : Radio.disc(name, unit, radii);
  }

  static Radio parse(TextFile file) {
    Yaml root = Yaml.parse(file).allowing("name", "unit", "kind", "rates", "radii", "reach", "snr");
    String name = root.require("name").text();
    LengthUnit unit = root.require("unit").parsed(LengthUnit::parse);
    Yaml kind = root.require("kind");
    return switch (kind.text().toLowerCase(Locale.ROOT)) {
      case "table" -> table(root.allowing("name", "unit", "kind", "rates", "reach"), name, unit);
      case "snr" -> {
        root.allowing("name", "unit", "kind", "rates", "snr", "radii");
        double[] rates = numbers(root.require("rates"));
        double[] decibels = numbers(root.require("snr"));
        double[] radii = numbers(root.require("radii"));
        yield root.checked(() -> Radio.snr(name, unit, rates, decibels, radii));
      }
      case "disc" -> {
        double[] radii = numbers(root.allowing("name", "unit", "kind", "radii").require("radii"));
        yield root.checked(() -> Radio.disc(name, unit, radii));
      }
      default -> throw kind.error("unknown kind; use table, snr or disc");
    };
  }

  private static Radio table(Yaml root, String name, LengthUnit unit) {
    double[] rates = numbers(root.require("rates"));
    Yaml reach = root.require("reach");
    Map<Double, double[]> rows = new TreeMap<>();
    reach
        .entries()
        .forEach(
            (key, row) -> {
              if (!key.matches("\\d{1,15}(\\.\\d*)?|\\.\\d+")) {
                throw row.error("each key under reach is a radius, such as 5 or 0.5");
              }
              if (rows.put(Double.parseDouble(key), numbers(row)) != null) {
                throw row.error("this radius is repeated; keep one");
              }
            });
    double[] radii = rows.keySet().stream().mapToDouble(Double::doubleValue).toArray();
    return reach.checked(
        () -> Radio.table(name, unit, rates, radii, rows.values().toArray(double[][]::new)));
  }

  private static double[] numbers(Yaml list) {
    return list.oneOrMore().stream().mapToDouble(Yaml::number).toArray();
  }
}
