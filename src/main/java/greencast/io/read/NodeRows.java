package greencast.io.read;

import greencast.io.read.Rows.Row;
import greencast.io.text.TextFile;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;

/** Chooses the rows of a table that are nodes, and names them. */
final class NodeRows {
  record Named(String id, Row row) {}

  private final Table table;
  private final Source source;
  private final Columns columns;

  NodeRows(Table table) {
    this.table = table;
    source = table.source();
    columns = table.columns();
  }

  List<Named> list() {
    refuseTotal();
    ReadOptions options = source.options();
    boolean numbered = options.numberRows() || !columns.has(Role.ID);
    if (numbered && !options.numberRows()) {
      source.note("found no id column, so the rows are numbered from 1");
    }
    List<Integer> idPlaces = idPlaces();
    List<Named> named = new ArrayList<>();
    int unnamed = 0;
    for (Row row : table.rows()) {
      if (named.size() == NetworkFile.MAX_NODES) {
        throw NodeReader.tooMany(source, row.line());
      }
      String id =
          numbered
              ? ""
              : idPlaces.stream()
                  .map(row::cell)
                  .filter(cell -> !cell.isEmpty())
                  .findFirst()
                  .orElse("");
      unnamed += id.isEmpty() && !numbered ? 1 : 0;
      boolean takesNumber = id.isEmpty() && (numbered || table.style() == Table.Style.RECORDS);
      named.add(new Named(takesNumber ? Integer.toString(named.size() + 1) : id, row));
    }
    if (unnamed > 0 && table.style() == Table.Style.RECORDS) {
      source.note(unnamed + " node(s) have no id, and take their number");
    }
    return startingPositions(named);
  }

  /** Records differ in their fields, so one that lacks the likeliest id may have the next. */
  private List<Integer> idPlaces() {
    List<Integer> places = new ArrayList<>(List.of(columns.place(Role.ID)));
    if (table.style() == Table.Style.RECORDS && !source.options().columns().containsKey(Role.ID)) {
      columns
          .unused()
          .filter(place -> idRank(place) >= 0)
          .boxed()
          .sorted(Comparator.comparingInt(this::idRank))
          .forEach(places::add);
    }
    return places;
  }

  private int idRank(int place) {
    return Role.ID.rank(columns.headings().get(place).key());
  }

  /** A spreadsheet's row of sums has numbers in the right places, and would pass for a node. */
  private void refuseTotal() {
    Row last =
        table.rows().isEmpty() || table.style() == Table.Style.RECORDS
            ? null
            : table.rows().get(table.rows().size() - 1);
    if (last != null
        && last.cells().stream()
            .limit(2)
            .anyMatch(cell -> cell.matches("(?i)(grand )?(totals?|sum):?"))) {
      throw source.error(
          last.line(), "this looks like a row of totals; remove it, or rename the node");
    }
  }

  /** A trace lists a node again whenever it moves. */
  private List<Named> startingPositions(List<Named> rows) {
    OptionalInt time =
        columns
            .unused()
            .filter(
                place ->
                    columns
                        .headings()
                        .get(place)
                        .key()
                        .matches("t|time|timestamp|times|timesec|seconds"))
            .findFirst();
    if (time.isEmpty()) {
      return rows;
    }
    // Times that are no numbers compare as equal, so the first row stays.
    Comparator<String> byTime = Comparator.comparingDouble(Decimals::roughly);
    Map<String, Named> earliest = new LinkedHashMap<>();
    Set<List<String>> moments = new HashSet<>();
    for (Named each : rows) {
      if (!moments.add(List.of(each.id(), each.row().cell(time.getAsInt())))) {
        return rows; // in two places at once, so the id is simply repeated
      }
      earliest.merge(
          each.id(),
          each,
          (kept, next) ->
              byTime.compare(next.row().cell(time.getAsInt()), kept.row().cell(time.getAsInt())) < 0
                  ? next
                  : kept);
    }
    if (earliest.size() < rows.size()) {
      source.note(
          "read each node's first position by %s, and passed over %s later one(s)"
              .formatted(
                  TextFile.quote(columns.name(time.getAsInt())), rows.size() - earliest.size()));
    }
    return List.copyOf(earliest.values());
  }

  void refuseBadIds(List<Named> rows) {
    Map<String, Long> lineOf = new HashMap<>();
    for (Named each : rows) {
      if (each.id().isEmpty()) {
        throw source.error(
            each.row().line(),
            "the id is missing; add one, or use " + source.advice().numberRows());
      }
      Long earlier = lineOf.putIfAbsent(each.id(), each.row().line());
      if (earlier != null) {
        throw source.error(
            each.row().line(),
            "the id %s is repeated from line %s; rename or remove one, or use %s"
                .formatted(TextFile.quote(each.id()), earlier, source.advice().numberRows()));
      }
    }
  }
}
