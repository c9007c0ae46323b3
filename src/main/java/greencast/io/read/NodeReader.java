package greencast.io.read;

import greencast.io.read.NodeFile.Node;
import greencast.io.read.NodeRows.Named;
import greencast.io.read.Rows.Row;
import greencast.io.text.TextFile;
import greencast.model.BadInputException;
import greencast.model.LengthUnit;
import greencast.model.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads nodes out of a {@link Table}. */
final class NodeReader {
  private static final double LARGEST_COORDINATE = 1e15;
  private static final int MOST_NAMED = 5;

  /** {@code table} has only the columns that were used. */
  record Nodes(NodeFile file, Table table, Units units) {}

  private final Table table;
  private final Source source;
  private final TableNumbers numbers;
  private final List<Role> axes;

  NodeReader(Table table) {
    this.table = table;
    source = table.source();
    numbers = new TableNumbers(table);
    axes = table.columns().axes();
  }

  static BadInputException tooMany(Source source, long line) {
    return source.error(
        line, "more than the limit of " + NetworkFile.MAX_NODES + " nodes; use fewer");
  }

  Nodes read() {
    NodeRows names = new NodeRows(table);
    List<Named> rows = placed(names.list());
    if (rows.isEmpty()) {
      throw source.error("has no nodes; it needs a position for each");
    }
    names.refuseBadIds(rows);
    Columns columns = usesHeights(rows) ? table.columns() : table.columns().without(Role.Z);
    Table used = table.with(columns, rows.stream().map(Named::row).toList());
    double perMegabit = perMegabit();
    List<Node> nodes =
        rows.stream().map(row -> node(row, columns.has(Role.Z), perMegabit)).toList();
    Units units = Units.of(used);
    boolean geographic = columns.areGeographic();
    NodeFile file =
        new NodeFile(
            nodes,
            geographic,
            geographic ? null : units.plane().unit(),
            units.height().unit(),
            columns.has(Role.DEMAND));
    if (geographic) {
      refuseOffTheGlobe(file, used);
    }
    return new Nodes(file, used, units);
  }

  private List<Named> placed(List<Named> rows) {
    List<Named> placed = new ArrayList<>();
    List<Named> unplaced = new ArrayList<>();
    for (Named each : rows) {
      List<Role> missing =
          axes.stream().filter(role -> numbers.isMissing(each.row(), role)).toList();
      if (!missing.isEmpty() && !source.options().skipUnplaced()) {
        throw source.error(
            each.row().line(),
            "%s is missing; give a number, or to leave out the rows with no position use %s"
                .formatted(missing.get(0).label(), source.advice().skipUnplaced()));
      }
      (missing.isEmpty() ? placed : unplaced).add(each);
    }
    List<Named> noFix = withNoFix(placed);
    if (source.options().skipUnplaced()) {
      placed.removeIf(each -> !noFix.isEmpty() && isAtOrigin(each));
      unplaced.addAll(noFix);
    } else if (!noFix.isEmpty()) {
      source.warn(
          "%s at 0,0, far from all others, which often stands for no position; to leave that out, use %s"
              .formatted(
                  list(noFix) + (noFix.size() == 1 ? " is" : " are"),
                  source.advice().skipUnplaced()));
    }
    if (!unplaced.isEmpty()) {
      source.note(
          "left out %s row(s) with no position: %s".formatted(unplaced.size(), list(unplaced)));
    }
    return placed;
  }

  private boolean isAtOrigin(Named each) {
    return axes.stream().allMatch(role -> numbers.read(each.row(), role) == 0);
  }

  /** Those at 0,0, if it is a degree from all others, or on a plane many times their extent. */
  private List<Named> withNoFix(List<Named> rows) {
    List<Named> atOrigin = rows.stream().filter(this::isAtOrigin).toList();
    List<Named> others =
        atOrigin.isEmpty() ? List.of() : rows.stream().filter(each -> !isAtOrigin(each)).toList();
    double[] x =
        others.stream().mapToDouble(each -> numbers.read(each.row(), axes.get(0))).toArray();
    double[] y =
        others.stream().mapToDouble(each -> numbers.read(each.row(), axes.get(1))).toArray();
    double nearest =
        IntStream.range(0, x.length).mapToDouble(i -> Math.hypot(x[i], y[i])).min().orElse(0);
    boolean remote =
        table.columns().areGeographic()
            ? nearest > 1
            : x.length > 2 && nearest > 20 * Math.hypot(Degrees.span(x), Degrees.span(y));
    return remote ? atOrigin : List.of();
  }

  private static String list(List<Named> rows) {
    return rows.stream()
            .limit(MOST_NAMED)
            .map(
                each ->
                    each.id().isEmpty() ? "line " + each.row().line() : TextFile.quote(each.id()))
            .collect(Collectors.joining(", "))
        + (rows.size() > MOST_NAMED ? " and " + (rows.size() - MOST_NAMED) + " more" : "");
  }

  private boolean usesHeights(List<Named> rows) {
    Columns columns = table.columns();
    if (!columns.has(Role.Z)) {
      return false;
    }
    // Map data has free text under "height", and nobody asked for that field.
    boolean lenient =
        table.style() == Table.Style.RECORDS
            && columns.areGeographic()
            && !source.options().columns().containsKey(Role.Z)
            && !Records.GEOMETRY.contains(columns.name(Role.Z));
    List<Named> lacking =
        rows.stream()
            .filter(
                each ->
                    numbers.isMissing(each.row(), Role.Z)
                        || (lenient && !Decimals.isNumber(columns.cell(each.row(), Role.Z))))
            .toList();
    if (!lacking.isEmpty()) {
      source.note(
          "planned in two dimensions, since %s of %s nodes have no height under %s: %s"
              .formatted(
                  lacking.size(),
                  rows.size(),
                  TextFile.quote(columns.name(Role.Z)),
                  list(lacking)));
    }
    return lacking.isEmpty();
  }

  private double perMegabit() {
    double perMegabit = table.columns().heading(Role.DEMAND).perMegabit();
    if (Double.isNaN(perMegabit)) {
      throw source.error(
          table.columns().headerLine(),
          "demand has an unknown unit; give it in Mbps, kbps or Gbps, or if it is no data rate, use "
              + source.advice().column(Role.DEMAND, ""));
    }
    return perMegabit;
  }

  private Node node(Named named, boolean hasHeight, double perMegabit) {
    Row row = named.row();
    double x = numbers.read(row, axes.get(0));
    double y = numbers.read(row, axes.get(1));
    double z = hasHeight ? numbers.read(row, Role.Z) : 0;
    double demand =
        numbers.isMissing(row, Role.DEMAND) ? 0 : numbers.read(row, Role.DEMAND) / perMegabit;
    if (!(Math.abs(x) + Math.abs(y) + Math.abs(z) < LARGEST_COORDINATE)) {
      throw source.error(row.line(), "a coordinate is too large; keep them below 1e15");
    }
    if (!(demand >= 0 && Double.isFinite(demand))) {
      throw source.error(
          row.line(), "the demand is " + Numbers.plain(demand) + "; give Mbps, or nothing");
    }
    return new Node(named.id(), x, y, z, demand);
  }

  private void refuseOffTheGlobe(NodeFile file, Table used) {
    double[] lon = file.column(Node::x);
    double[] lat = file.column(Node::y);
    int[] off = IntStream.range(0, lon.length).filter(i -> !Degrees.fit(lon[i], lat[i])).toArray();
    if (off.length == 0) {
      return;
    }
    String first = used.columns().name(Role.LON);
    String second = used.columns().name(Role.LAT);
    String remedy =
        2 * off.length < lon.length
            ? "mend the row"
            : Degrees.fit(/* lon= */ lat, /* lat= */ lon)
                ? "if the columns are swapped, use "
                    + source.advice().column(Role.LON, second).column(Role.LAT, first)
                : "if these are metres on a grid, use "
                    + source
                        .advice()
                        .column(Role.X, first)
                        .column(Role.Y, second)
                        .unit(LengthUnit.METRE);
    String fault =
        Math.abs(lat[off[0]]) > 90
            ? "the latitude " + Numbers.plain(lat[off[0]]) + " is outside -90 to 90"
            : "the longitude " + Numbers.plain(lon[off[0]]) + " is outside -180 to 360";
    throw source.error(used.rows().get(off[0]).line(), fault + "; " + remedy);
  }
}
