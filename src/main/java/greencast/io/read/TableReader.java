package greencast.io.read;

import greencast.io.read.Rows.Row;
import greencast.io.text.TextFile;
import greencast.model.BadInputException;
import greencast.model.LengthUnit;
import greencast.model.Network;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads nodes or links out of a {@link Table}. */
final class TableReader {
  private static final List<Role> NUMERIC =
      List.of(Role.X, Role.Y, Role.Z, Role.LON, Role.LAT, Role.DEMAND, Role.POWER);

  private final Table table;
  private final TextFile file;
  private final Columns columns;
  private final ReadOptions options;
  private final Consumer<String> notes;
  private final Decimals decimals;

  TableReader(Table table, ReadOptions options, Consumer<String> notes) {
    this.table = table;
    this.options = options;
    this.notes = notes;
    file = table.file();
    columns = table.columns();
    decimals = findDecimalMark();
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
        if (doubt == null && !point.equals(comma) && cell.contains(",")) {
          doubt =
              file.error(
                  row.line(),
                  "the comma in "
                      + TextFile.quote(cell)
                      + " may mark decimals or thousands; write the numbers with a decimal point and no grouping");
        }
      }
    }
    if (doubt != null && table.separator() != ';') {
      throw doubt;
    }
    return doubt == null ? Decimals.POINT : Decimals.COMMA;
  }

  NetworkFile read() {
    for (Row row : table.rows()) {
      if (row.cells().size() > columns.width()) {
        throw file.error(
            row.line(),
            "has %s fields where %s are expected; quote any that hold the separator"
                .formatted(row.cells().size(), columns.width()));
      }
    }
    return columns.areLinks() ? readLinks() : readNodes();
  }

  private NodeFile readNodes() {
    boolean geographic = columns.areGeographic();
    if (!columns.has(Role.ID) && !options.numberRows()) {
      notes.accept(file.name() + ": found no id column, so the rows are numbered from 1");
    }
    NodeCollector nodes =
        new NodeCollector(file, options.numberRows() || !columns.has(Role.ID), geographic);
    double megabits = megabitsPerDemand();
    for (Row row : table.rows()) {
      double x = number(row, geographic ? Role.LON : Role.X);
      double y = number(row, geographic ? Role.LAT : Role.Y);
      Double z = isMissing(row, Role.Z) ? null : number(row, Role.Z);
      double demand = isMissing(row, Role.DEMAND) ? 0 : number(row, Role.DEMAND) / megabits;
      nodes.add(row.line(), columns.cell(row, Role.ID), x, y, z, demand);
    }
    refuseTotal();
    LengthUnit unit = geographic ? options.unit() : planeUnit();
    LengthUnit height = headingUnit(Role.Z);
    if (geographic
        && !(columns.unit(Role.LON) + columns.unit(Role.LAT))
            .matches("(deg.*|dec.*|\u00B0.?|wgs.*)*+")) {
      throw file.error(
          columns.headerLine(), "longitude and latitude must be in degrees; convert them");
    }
    return nodes.finish(unit, height == null ? unit : height, columns.has(Role.DEMAND));
  }

  /** A spreadsheet's row of sums has numbers in the right places, and would pass for a node. */
  private void refuseTotal() {
    Row last = table.rows().isEmpty() ? null : table.rows().get(table.rows().size() - 1);
    if (last != null
        && last.cells().stream()
            .limit(2)
            .anyMatch(cell -> cell.matches("(?i)(grand )?(totals?|sum):?"))) {
      throw file.error(
          last.line(), "this looks like a row of totals; remove it, or rename the node");
    }
  }

  private @Nullable LengthUnit planeUnit() {
    LengthUnit unit = options.unit();
    for (Role role : List.of(Role.X, Role.Y)) {
      LengthUnit stated = headingUnit(role);
      if (stated != null && unit != null && stated != unit) {
        throw file.error(
            columns.headerLine(),
            "%s is in %s, but --unit or the other heading says %s; make them agree"
                .formatted(role.label(), stated.symbol(), unit.symbol()));
      }
      unit = stated == null ? unit : stated;
    }
    return unit;
  }

  private @Nullable LengthUnit headingUnit(Role role) {
    String unit = columns.unit(role);
    try {
      return unit.matches("|units?") ? null : LengthUnit.parse(unit);
    } catch (BadInputException e) {
      throw file.error(columns.headerLine(), role.label() + " has an " + e.getMessage());
    }
  }

  /** How many of the demand column's unit make one Mbps. */
  private double megabitsPerDemand() {
    return switch (columns.unit(Role.DEMAND).replaceAll("b(it)?s?/s(ec)?$", "bps")) {
      case "", "mbps", "unit", "units" -> 1;
      case "bps" -> 1e6;
      case "kbps" -> 1e3;
      case "gbps" -> 1e-3;
      default ->
          throw file.error(
              columns.headerLine(), "demand has an unknown unit; use Mbps, kbps or Gbps");
    };
  }

  private LinkFile readLinks() {
    if (columns.unit(Role.POWER).startsWith("db")) {
      throw file.error(
          columns.headerLine(), "powers in decibels cannot be added up; convert them to mW");
    }
    Map<String, Integer> numbers = new LinkedHashMap<>();
    Map<List<Integer>, Long> lineOf = new HashMap<>();
    List<Network.Link> links = new ArrayList<>();
    for (Row row : table.rows()) {
      int from = node(row, Role.FROM, numbers);
      int to = node(row, Role.TO, numbers);
      double power = number(row, Role.POWER);
      if (from == to) {
        throw file.error(row.line(), "the link ends where it starts; remove it");
      }
      if (!(power > 1e-100 && power < 1e100)) {
        throw file.error(
            row.line(), "the power must be above 0 and finite; remove a link that does not work");
      }
      Long earlier = lineOf.putIfAbsent(List.of(from, to), row.line());
      if (earlier != null) {
        throw file.error(row.line(), "the link is repeated from line " + earlier + "; keep one");
      }
      links.add(new Network.Link(from, to, power));
    }
    if (links.isEmpty()) {
      throw file.error("has no links; it needs a row of from, to and power for each");
    }
    return new LinkFile(List.copyOf(numbers.keySet()), links);
  }

  private int node(Row row, Role role, Map<String, Integer> numbers) {
    String id = columns.cell(row, role);
    if (id.isEmpty()) {
      throw file.error(row.line(), role.label() + " is missing; give a node's id");
    }
    numbers.putIfAbsent(id, numbers.size());
    if (numbers.size() > NetworkFile.MAX_NODES) {
      throw NodeCollector.tooMany(file, row.line());
    }
    return Objects.requireNonNull(numbers.get(id));
  }

  private boolean isMissing(Row row, Role role) {
    return Decimals.isMissing(columns.cell(row, role));
  }

  private double number(Row row, Role role) {
    String cell = columns.cell(row, role);
    OptionalDouble value = decimals.read(cell);
    if (value.isPresent()) {
      return value.getAsDouble();
    }
    if (Decimals.isMissing(cell)) {
      throw file.error(row.line(), role.label() + " is missing; give a number, or remove the row");
    }
    String cause =
        Decimals.isNumber(cell)
            ? "whose decimal mark differs from earlier rows'; use one throughout"
            : "which is not a number; mend it";
    throw file.error(row.line(), role.label() + " is " + TextFile.quote(cell) + ", " + cause);
  }
}
