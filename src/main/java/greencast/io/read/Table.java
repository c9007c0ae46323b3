package greencast.io.read;

import greencast.io.read.Rows.Row;
import greencast.io.text.TextFile;
import greencast.model.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The rows of a delimited text file, found below any title, with their columns' roles. */
record Table(TextFile file, char separator, Columns columns, List<Row> rows) {
  private record Header(int row, Columns columns) {}

  private static final String SEPARATORS = "\t;,|" + Rows.BLANKS;
  private static final int SAMPLE = 100;
  private static final Pattern EXCEL_SEPARATOR =
      Pattern.compile("(?i)\\A\\s*\"?sep=(.)\"?[;,\\h]*$", Pattern.MULTILINE);

  static Table find(TextFile written, ReadOptions options, Consumer<String> notes) {
    TextFile file = written;
    String separators = SEPARATORS;
    Matcher declared = EXCEL_SEPARATOR.matcher(file.text());
    if (declared.lookingAt() && SEPARATORS.contains(declared.group(1))) {
      separators = declared.group(1);
      String blankLines = declared.group().replaceAll("[^\n]", "");
      file = new TextFile(file.name(), blankLines + file.text().substring(declared.end()));
    }
    for (int i = 0; i < separators.length(); i++) {
      char separator = separators.charAt(i);
      Optional<Header> header = findHeader(file, separator, options);
      if (header.isPresent()) {
        int row = header.get().row();
        return cut(file, separator, header.get().columns(), row, row + 1, notes);
      }
    }
    return withoutHeader(file, separators, options, notes);
  }

  /** A title may happen to name columns too, so a header with numbers below it is preferred. */
  private static Optional<Header> findHeader(TextFile file, char separator, ReadOptions options) {
    List<Row> sample = Rows.sample(file, separator, SAMPLE);
    Optional<Header> first = Optional.empty();
    for (int at = 0; at < sample.size(); at++) {
      int row = at;
      Optional<Header> header =
          Columns.fromHeader(file, uncommented(sample.get(row), separator), options)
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
    return separator == Rows.BLANKS && cells.get(0).equals("#")
        ? new Row(row.line(), cells.subList(1, cells.size()), row.written() - 1)
        : row;
  }

  private static Table withoutHeader(
      TextFile file, String separators, ReadOptions options, Consumer<String> notes) {
    // Blanks go before commas, which may be decimal marks between them.
    for (char separator : "\t;| ,".toCharArray()) {
      List<Row> sample =
          separators.indexOf(separator) < 0 ? List.of() : Rows.sample(file, separator, SAMPLE);
      for (int at = 0; at < sample.size(); at++) {
        Row row = sample.get(at);
        boolean fits =
            Columns.arePositional(options)
                ? Columns.given(options, row.cells().size()).holdsNumbers(row)
                : isData(row);
        if (fits && !endsInComma(row)) {
          List<Row> above = sample.subList(0, at);
          refuseUnknownHeader(file, above, sample.get(at), options);
          List<Row> rows = Rows.all(file, separator);
          Columns columns = Columns.byPosition(file, rows.subList(at, rows.size()), options);
          return cut(file, separator, columns, at, at, notes);
        }
      }
    }
    List<Row> first = Rows.sample(file, Rows.BLANKS, 1);
    throw first.isEmpty() ? file.error("has no rows") : unknownHeader(file, first.get(0), options);
  }

  private static boolean endsInComma(Row row) {
    return row.cells().stream().anyMatch(cell -> cell.endsWith(","));
  }

  /** A line that could be a header or a damaged row is never taken for a title. */
  private static void refuseUnknownHeader(
      TextFile file, List<Row> above, Row first, ReadOptions options) {
    for (Row row : above) {
      boolean positional = Columns.arePositional(options);
      boolean hasNumbers = row.cells().stream().skip(1).anyMatch(Decimals::isNumber);
      // One word, padded to the width of the rows, is a title in Excel, or an id that lost its
      // numbers.
      boolean isBareId = row.cells().size() == 1 && row.written() == first.written();
      if (isBareId && !isComment(row)) {
        throw file.error(
            row.line(),
            "a coordinate is missing, or this is a title; add a header below any title");
      }
      if (isComment(row) || row.cells().size() == 1 || (positional && !hasNumbers)) {
        continue;
      }
      if (hasNumbers && row.cells().size() <= first.cells().size()) {
        throw file.error(row.line(), "a coordinate is missing or not a number; mend the row");
      }
      if (Math.abs(row.cells().size() - first.cells().size()) <= 1) {
        throw unknownHeader(file, row, options);
      }
    }
  }

  private static BadInputException unknownHeader(TextFile file, Row row, ReadOptions options) {
    String wanted =
        options.columns().isEmpty()
            ? "x and y, lon and lat, or from, to and power"
            : "all of those named by --columns";
    return file.error(
        row.line(),
        "the header %s lacks %s; name the columns, as in --columns x=NAME,y=NAME"
            .formatted(TextFile.quote(String.join(",", row.cells())), wanted));
  }

  /** At least two numbers, and no more words than numbers. */
  private static boolean isData(Row row) {
    List<String> cells = row.cells();
    long numbers = cells.stream().filter(Decimals::isNumber).count();
    return !isComment(row) && numbers >= 2 && cells.size() <= 2 * numbers;
  }

  private static boolean isComment(Row row) {
    return row.cell(0).startsWith("#");
  }

  private static Table cut(
      TextFile file,
      char separator,
      Columns columns,
      int titles,
      int first,
      Consumer<String> notes) {
    List<Row> all = Rows.all(file, separator);
    if (titles > 0) {
      notes.accept(
          "%s: took the text above line %s for a title"
              .formatted(file.name(), all.get(titles).line()));
    }
    List<Row> rows = new ArrayList<>();
    int comments = 0;
    for (Row row : all.subList(first, all.size())) {
      if (isComment(row) && !columns.holdsNumbers(row)) {
        comments++;
      } else {
        rows.add(row);
      }
    }
    if (comments > 0) {
      notes.accept(
          "%s: passed over %s comment line(s) that start with #".formatted(file.name(), comments));
    }
    return new Table(file, separator, columns, rows);
  }
}
