package greencast.io.read;

import greencast.io.read.Rows.Row;
import greencast.io.text.TextFile;
import greencast.model.BadInputException;
import java.util.List;
import java.util.OptionalDouble;

/** Reads the numbers in a {@link Table}'s cells. */
final class TableNumbers {
  private static final List<Role> NUMERIC =
      List.of(Role.X, Role.Y, Role.Z, Role.LON, Role.LAT, Role.DEMAND, Role.POWER);

  private final Table table;
  private final Columns columns;
  private final Decimals decimals;

  TableNumbers(Table table) {
    this.table = table;
    columns = table.columns();
    decimals = table.style() == Table.Style.RECORDS ? Decimals.POINT : findDecimalMark();
  }

  /** The first number that can be read only one way decides. */
  private Decimals findDecimalMark() {
    BadInputException doubt = null;
    for (Row row : table.rows()) {
      for (Role role : NUMERIC) {
        String cell = columns.cell(row, role);
        OptionalDouble point = Decimals.POINT.read(cell);
        OptionalDouble comma = Decimals.COMMA.read(cell);
        if (point.isPresent() != comma.isPresent()) {
          return point.isPresent() ? Decimals.POINT : Decimals.COMMA;
        }
        if (doubt == null && isAmbiguous(cell)) {
          doubt = ambiguity(row, cell);
        }
      }
    }
    if (doubt != null && table.style() != Table.Style.SEMICOLONS) {
      throw doubt;
    }
    return doubt == null ? Decimals.POINT : Decimals.COMMA;
  }

  private static boolean isAmbiguous(String cell) {
    return cell.contains(",")
        && Decimals.POINT.read(cell).isPresent()
        && Decimals.COMMA.read(cell).isPresent();
  }

  private BadInputException ambiguity(Row row, String cell) {
    return table
        .source()
        .error(
            row.line(),
            "the comma in %s may mark decimals or thousands; write the numbers with a decimal point and no grouping"
                .formatted(TextFile.quote(cell)));
  }

  /** NaN is how many programs write a missing coordinate. */
  boolean isMissing(Row row, Role role) {
    String cell = columns.cell(row, role);
    return Decimals.isMissing(cell) || (role != Role.DEMAND && cell.equalsIgnoreCase("nan"));
  }

  double read(Row row, Role role) {
    String cell = columns.cell(row, role);
    OptionalDouble value = decimals.read(cell);
    if (table.style() == Table.Style.RECORDS) {
      if (isAmbiguous(cell)) {
        throw ambiguity(row, cell);
      }
      value = value.isPresent() ? value : Decimals.COMMA.read(cell);
    }
    if (value.isEmpty() && Columns.GLOBE.contains(role) && !Decimals.isNumber(cell)) {
      value = Angles.read(cell, role);
    }
    if (value.isPresent()) {
      return value.getAsDouble();
    }
    if (Decimals.isMissing(cell)) {
      throw table
          .source()
          .error(row.line(), role.label() + " is missing; give a number, or remove the row");
    }
    String cause =
        Decimals.isNumber(cell)
            ? "whose decimal mark differs from earlier rows'; use one throughout"
            : "which is not a number; mend it";
    throw table
        .source()
        .error(row.line(), role.label() + " is " + TextFile.quote(cell) + ", " + cause);
  }
}
