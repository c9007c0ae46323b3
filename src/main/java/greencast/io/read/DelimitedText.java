package greencast.io.read;

import greencast.io.read.Rows.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the separator of a text file, and its rows below any title. */
final class DelimitedText {
  private record Header(int row, Columns columns) {}

  static final int SAMPLE = 100;

  private static final String SEPARATORS = "\t;,|" + Rows.BLANKS;
  private static final Pattern EXCEL_SEPARATOR =
      Pattern.compile("(?i)\\A\\s*\"?sep=(.)\"?[;,\\h]*$", Pattern.MULTILINE);

  private final Source source;
  private final String separators;

  private DelimitedText(Source source, String separators) {
    this.source = source;
    this.separators = separators;
  }

  static Table table(Source source) {
    Matcher declared = EXCEL_SEPARATOR.matcher(source.text());
    if (declared.lookingAt() && SEPARATORS.contains(declared.group(1))) {
      String blankLines = declared.group().replaceAll("[^\n]", "");
      return table(
          source.withText(blankLines + source.text().substring(declared.end())), declared.group(1));
    }
    return table(source, SEPARATORS);
  }

  static Table table(Source source, String separators) {
    return new DelimitedText(source, separators).find();
  }

  private Table find() {
    // Positions alone say nothing of whether a row is the header.
    boolean positional = Columns.arePositional(source.options());
    for (int i = 0; i < separators.length() && !positional; i++) {
      char separator = separators.charAt(i);
      Optional<Header> header = findHeader(separator);
      if (header.isPresent()) {
        int row = header.get().row();
        return cut(separator, header.get().columns(), row, row + 1);
      }
    }
    return Wkt.table(source, separators).orElseGet(this::withoutHeader);
  }

  /** A title may happen to name columns too, so a header with numbers below it is preferred. */
  private Optional<Header> findHeader(char separator) {
    List<Row> sample = Rows.sample(source.file(), separator, SAMPLE);
    Optional<Header> first = Optional.empty();
    for (int at = 0; at < sample.size(); at++) {
      int row = at;
      Optional<Header> header =
          new RoleFinder(source, uncommented(sample.get(row), separator))
              .find(Map.of())
              .map(columns -> new Header(row, columns));
      if (header.isPresent()
          && row + 1 < sample.size()
          && header.get().columns().holdsNumbers(sample.get(row + 1))) {
        return header;
      }
      first = first.or(() -> header);
      if (isData(sample.get(row))) {
        break;
      }
    }
    return first;
  }

  /** Plotting tools write a header as a comment. */
  private static Row uncommented(Row row, char separator) {
    List<String> cells = row.cells();
    return separator == Rows.BLANKS && cells.get(0).equals("#") && cells.size() > 1
        ? new Row(row.line(), cells.subList(1, cells.size()), row.written() - 1, false)
        : row;
  }

  private Table withoutHeader() {
    ReadOptions options = source.options();
    // Blanks go before commas, which may be decimal marks between them.
    for (char separator : "\t;| ,".toCharArray()) {
      List<Row> sample =
          separators.indexOf(separator) < 0
              ? List.of()
              : Rows.sample(source.file(), separator, SAMPLE);
      for (int at = 0; at < sample.size(); at++) {
        Row row = sample.get(at);
        boolean fits =
            Columns.arePositional(options)
                ? !row.commented() && Columns.given(options).holdsNumbers(row)
                : isData(row);
        if (fits && row.cells().stream().noneMatch(cell -> cell.endsWith(","))) {
          refuseUnknownHeader(sample, at);
          List<Row> rows = Rows.all(source.file(), separator);
          Columns columns =
              Headerless.columns(
                  source,
                  rows.subList(at, rows.size()).stream()
                      .filter(each -> !each.commented())
                      .toList());
          return cut(separator, columns, at, at);
        }
      }
    }
    throw UnknownHeader.error(source, separators);
  }

  /** A line that could be a header or a damaged row is never taken for a title. */
  private void refuseUnknownHeader(List<Row> sample, int firstData) {
    Row first = sample.get(firstData);
    boolean positional = Columns.arePositional(source.options());
    for (Row row : sample.subList(0, firstData)) {
      boolean hasNumbers = row.cells().stream().skip(1).anyMatch(Decimals::isNumber);
      // One word, padded to the width of the rows, is a title in Excel, or an id that lost its
      // numbers.
      boolean isBareId = row.cells().size() == 1 && row.written() == first.written();
      if (isBareId && !row.commented()) {
        throw source.error(
            row.line(),
            "a coordinate is missing, or this is a title; add a header below any title");
      }
      if (row.commented() || row.cells().size() == 1 || (positional && !hasNumbers)) {
        continue;
      }
      if (hasNumbers && row.cells().size() <= first.cells().size()) {
        throw source.error(row.line(), "a coordinate is missing or not a number; mend the row");
      }
      if (Math.abs(row.cells().size() - first.cells().size()) <= 1) {
        throw UnknownHeader.error(source, row, sample.subList(firstData, sample.size()));
      }
    }
  }

  /** At least two numbers, and no more words than numbers. */
  private static boolean isData(Row row) {
    long numbers = row.cells().stream().filter(Decimals::isNumber).count();
    return !row.commented() && numbers >= 2 && row.cells().size() <= 2 * numbers;
  }

  private Table cut(char separator, Columns columns, int titles, int first) {
    List<Row> all = Rows.all(source.file(), separator);
    if (titles > 0) {
      source.note("took the text above line %s for a title".formatted(all.get(titles).line()));
    }
    List<Row> rows = withoutComments(source, all.subList(first, all.size()), columns::holdsNumbers);
    for (Row row : rows) {
      if (row.cells().size() > columns.width()) {
        throw source.error(
            row.line(),
            "has %s fields where %s are expected; quote any that hold the separator"
                .formatted(row.cells().size(), columns.width()));
      }
    }
    return new Table(
        source,
        format(separator),
        separator == ';' ? Table.Style.SEMICOLONS : Table.Style.TEXT,
        null,
        columns,
        rows);
  }

  /** Where every row of data starts with #, that is how the ids are written. */
  static List<Row> withoutComments(Source source, List<Row> all, Predicate<Row> isData) {
    boolean hashIds = all.stream().allMatch(Row::commented);
    List<Row> rows = new ArrayList<>();
    List<Row> comments = new ArrayList<>();
    all.forEach(
        row -> (row.commented() && !(hashIds && isData.test(row)) ? comments : rows).add(row));
    if (!comments.isEmpty()) {
      source.note(
          "passed over %s comment line(s) that start with #, from line %s%s"
              .formatted(
                  comments.size(),
                  comments.get(0).line(),
                  comments.stream().anyMatch(isData)
                      ? "; quote an id that starts with # to keep its row"
                      : ""));
    }
    return rows;
  }

  static String format(char separator) {
    return switch (separator) {
      case ',' -> "CSV";
      case '\t' -> "TSV";
      case Rows.BLANKS -> "text separated by spaces";
      default -> "text separated by '" + separator + "'";
    };
  }
}
