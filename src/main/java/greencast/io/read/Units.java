package greencast.io.read;

import greencast.model.BadInputException;
import greencast.model.LengthUnit;
import org.jspecify.annotations.Nullable;

/** The units of a node table's lengths, and where each came from. */
record Units(Choice plane, Choice height) {
  enum Origin {
    HEADINGS,
    USER,
    FORMAT,

    /** Heights that follow the unit of x and y, or the one that the user gave for all lengths. */
    OTHER_LENGTHS,
    RADIO
  }

  /** The unit is null where it is the radio's. */
  record Choice(@Nullable LengthUnit unit, Origin origin) {}

  static Units of(Table table) {
    ReadOptions options = table.source().options();
    Choice plane = table.columns().areGeographic() ? ofDegrees(table) : ofPlane(table);
    LengthUnit stated = stated(table, Role.Z);
    if (stated != null && options.heightUnit() != null && stated != options.heightUnit()) {
      throw error(
          table,
          "z is in %s, but the height unit is given as %s; make them agree"
              .formatted(stated.symbol(), options.heightUnit().symbol()));
    }
    Choice height =
        stated != null
            ? new Choice(stated, Origin.HEADINGS)
            : options.heightUnit() != null
                ? new Choice(options.heightUnit(), Origin.USER)
                : plane.unit() != null
                    ? new Choice(plane.unit(), Origin.OTHER_LENGTHS)
                    : table.columns().areGeographic()
                        ? new Choice(LengthUnit.METRE, Origin.FORMAT)
                        : plane;
    return new Units(plane, height);
  }

  private static Choice ofDegrees(Table table) {
    for (Role role : Columns.GLOBE) {
      if (!isDegrees(table.columns().heading(role).unit())
          && !table.columns().heading(role).unit().isEmpty()) {
        throw error(table, "longitude and latitude must be in degrees; convert them");
      }
    }
    return new Choice(table.source().options().unit(), Origin.USER);
  }

  private static boolean isDegrees(String unit) {
    return unit.matches("deg.*|dec.*|\u00B0.?|wgs.*|dms|dd");
  }

  private static Choice ofPlane(Table table) {
    Columns columns = table.columns();
    if (isDegrees(columns.heading(Role.X).unit())) {
      throw error(
          table,
          "x is in degrees; if it is the longitude, use "
              + table
                  .source()
                  .advice()
                  .column(Role.LON, columns.name(Role.X))
                  .column(Role.LAT, columns.name(Role.Y)));
    }
    Choice choice = new Choice(table.source().options().unit(), Origin.USER);
    for (Role role : Columns.PLANE) {
      LengthUnit stated = stated(table, role);
      if (stated != null && choice.unit() != null && stated != choice.unit()) {
        throw error(
            table,
            "%s is in %s, but --unit or the other heading says %s; make them agree"
                .formatted(role.label(), stated.symbol(), choice.unit().symbol()));
      }
      choice = stated == null ? choice : new Choice(stated, Origin.HEADINGS);
    }
    return choice.unit() != null
        ? choice
        : new Choice(table.usualUnit(), table.usualUnit() == null ? Origin.RADIO : Origin.FORMAT);
  }

  private static @Nullable LengthUnit stated(Table table, Role role) {
    String unit = table.columns().heading(role).unit();
    try {
      return unit.matches("|units?") ? null : LengthUnit.parse(unit);
    } catch (BadInputException e) {
      throw error(
          table,
          role.label()
              + " has an "
              + e.getMessage()
              + (role == Role.Z
                  ? ", or to pass it over use " + table.source().advice().column(Role.Z, "")
                  : ""));
    }
  }

  private static BadInputException error(Table table, String message) {
    return table.source().error(table.columns().headerLine(), message);
  }
}
