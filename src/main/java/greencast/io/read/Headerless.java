package greencast.io.read;

import greencast.io.read.Rows.Row;
import java.util.EnumMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The roles of a table with no header: two columns are x and y, and three are id, x and y. */
final class Headerless {
  private static final String WHOLE = "\\d{1,15}";

  private Headerless() {}

  static Columns columns(Source source, List<Row> rows) {
    if (Columns.arePositional(source.options())) {
      return Columns.given(source.options());
    }
    Row first = rows.get(0);
    int width = rows.stream().mapToInt(row -> row.cells().size()).limit(3).max().orElse(0);
    boolean numbered = rows.stream().allMatch(row -> row.cell(0).matches(WHOLE));
    boolean firstIsCoordinate =
        !numbered
            && rows.stream().allMatch(row -> Decimals.isNumber(row.cell(0)))
            && rows.stream().anyMatch(row -> !row.cell(0).matches("\\d+"));
    Advice asHeader = source.advice().column(Role.X, "0").column(Role.Y, "1");
    boolean indexed = first.cell(0).isEmpty();
    if (countsColumns(first, indexed ? 1 : 0)
        && (indexed || width > 3 || (width == 3 && firstIsCoordinate))) {
      throw source.error(
          first.line(),
          "this looks like the header that pandas writes for unnamed columns; use " + asHeader);
    }
    if (width > 3 || (width == 3 && firstIsCoordinate) || !source.options().columns().isEmpty()) {
      throw source.error(
          first.line(),
          "with no header, these %s columns are ambiguous; add a header, or number them: use %s"
              .formatted(width, likeliest(source, width, firstIsCoordinate)));
    }
    if (countsColumns(first, 0)
        && rows.stream()
            .flatMap(row -> row.cells().stream())
            .anyMatch(cell -> !cell.matches("-?\\d+"))) {
      source.warn(
          "line %s was read as a node, but looks like the header that pandas writes for unnamed columns; if it is, use %s"
              .formatted(first.line(), asHeader));
    } else if (width == 3 && !source.options().numberRows()) {
      doubtIds(source, rows, numbered);
    }
    Map<Role, Integer> places = new EnumMap<>(Map.of(Role.X, width - 2, Role.Y, width - 1));
    if (width == 3) {
      places.put(Role.ID, 0);
    }
    return new Columns(places, List.of(), 0, width);
  }

  /** Whether a row is 0, 1, 2 and so on from some cell. */
  private static boolean countsColumns(Row row, int from) {
    return IntStream.range(from, row.cells().size())
        .allMatch(place -> row.cell(place).equals(Integer.toString(place - from)));
  }

  private static Advice likeliest(Source source, int width, boolean firstIsCoordinate) {
    List<Role> roles =
        firstIsCoordinate
            ? List.of(Role.X, Role.Y, Role.Z)
            : List.of(Role.ID, Role.X, Role.Y, Role.Z);
    return inOrder(
        source, width == 2 ? Columns.PLANE : roles.subList(0, Math.min(width, roles.size())));
  }

  static Advice inOrder(Source source, List<Role> roles) {
    Advice advice = source.advice();
    IntStream.range(0, roles.size())
        .forEach(place -> advice.column(roles.get(place), Integer.toString(place + 1)));
    return advice;
  }

  /** Three columns may as well be links, or points in space. */
  private static void doubtIds(Source source, List<Row> rows, boolean numbered) {
    Set<String> ids = rows.stream().map(row -> row.cell(0)).collect(Collectors.toSet());
    boolean repeats = ids.size() < rows.size();
    Advice asLinks = inOrder(source, Columns.LINK);
    Advice asPoints = inOrder(source, List.of(Role.X, Role.Y, Role.Z));
    if (repeats && couldBeLinks(rows, ids)) {
      throw source.error(
          rows.get(0).line(),
          "the first column repeats, so these look like links and not id, x and y; use " + asLinks);
    }
    if (repeats && numbered) {
      throw source.error(
          rows.get(0).line(),
          "the first column repeats, so it is no id; for x, y and z use %s, or for id, x and y use %s"
              .formatted(asPoints, source.advice().numberRows()));
    }
    if (!numbered || rows.size() < 3) {
      return;
    }
    LongSummaryStatistics range = ids.stream().mapToLong(Long::parseLong).summaryStatistics();
    if (couldBeLinks(rows, ids)
        && rows.stream().filter(row -> !ids.contains(row.cell(1))).count() == 1) {
      source.warn(
          "with no header, the columns were taken as id, x and y, but they could be links; if they are, use "
              + asLinks);
    } else if (range.getMax() - range.getMin() >= 3L * ids.size()) {
      source.warn(
          "with no header, the columns were taken as id, x and y, but the ids have wide gaps; if they are x, y and z, use "
              + asPoints);
    }
  }

  private static boolean couldBeLinks(List<Row> rows, Set<String> ids) {
    return rows.stream()
            .allMatch(
                row ->
                    row.cell(1).matches(WHOLE)
                        && !row.cell(1).equals(row.cell(0))
                        && Decimals.roughly(row.cell(2)) > 0)
        && rows.stream().map(row -> row.cells().subList(0, 2)).distinct().count() == rows.size()
        && rows.stream().anyMatch(row -> ids.contains(row.cell(1)));
  }
}
