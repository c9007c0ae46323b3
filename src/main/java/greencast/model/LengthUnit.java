package greencast.model;

import java.util.List;
import java.util.Locale;

/** A unit for coordinates, radii and reaches. */
public enum LengthUnit {
  CENTIMETRE(0.01, "cm", "centimetre", "centimetres", "centimeter", "centimeters"),
  METRE(1, "m", "metre", "metres", "meter", "meters"),
  KILOMETRE(1000, "km", "kilometre", "kilometres", "kilometer", "kilometers"),
  FOOT(0.3048, "ft", "foot", "feet"),
  MILE(1609.344, "mi", "mile", "miles");

  private final double metres;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
  private final List<String> names;

  LengthUnit(double metres, String... names) {
    this.metres = metres;
    this.names = List.of(names);
  }

  public static LengthUnit parse(String name) {
    for (LengthUnit unit : values()) {
      if (unit.names.contains(name.strip().toLowerCase(Locale.ROOT))) {
        return unit;
      }
    }
    throw new BadInputException("unknown unit of length '" + name + "'; use cm, m, km, ft or mi");
  }

  public String symbol() {
    return names.get(0);
  }

  /** A length in this unit, expressed in another. */
  public double convert(double length, LengthUnit to) {
    return to == this ? length : length * metres / to.metres;
  }
}
