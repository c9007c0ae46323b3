package greencast.io.read;

import greencast.io.read.Rows.Row;
import greencast.io.text.TextFile;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A table whose positions are in one column of well-known text, as in POINT (7.2 46.1). */
final class Wkt {
  private static final Pattern GEOMETRY =
      Pattern.compile(
          "(?is)(?:SRID=\\d++;)?\\s*+((?:MULTI)?(?:POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION)\\s*+(ZM|Z|M)?\\s*+(EMPTY|\\(.*\\))");

  private Wkt() {}

  static Optional<Table> table(Source source, String separators) {
    for (char separator : separators.replace(String.valueOf(Rows.BLANKS), "").toCharArray()) {
      List<Row> sample = Rows.sample(source.file(), separator, DelimitedText.SAMPLE);
      for (Row row : sample) {
        Optional<Integer> column =
            IntStream.range(0, row.cells().size())
                .filter(place -> GEOMETRY.matcher(row.cell(place)).matches())
                .boxed()
                .findFirst();
        // With the wrong separator a line is one cell, which is right only if the header is too.
        Optional<Row> header =
            column.flatMap(
                place ->
                    sample.stream()
                        .filter(each -> each.line() < row.line() && each.written() == row.written())
                        .filter(each -> isHeading(each.cell(place)))
                        .reduce((title, below) -> below));
        if (column.isPresent() && header.isPresent()) {
          return Optional.of(read(source, separator, header.get(), column.get()));
        }
      }
    }
    return Optional.empty();
  }

  private static boolean isHeading(String cell) {
    return !Decimals.isMissing(cell) && !cell.contains("(");
  }

  private static Table read(Source source, char separator, Row header, int column) {
    List<Row> below =
        Rows.all(source.file(), separator).stream()
            .filter(row -> row.line() > header.line())
            .toList();
    if (header.line() > 1) {
      source.note("took the text above line %s for a title".formatted(header.line()));
    }
    Records records = new Records(source);
    for (Row row :
        DelimitedText.withoutComments(
            source, below, each -> GEOMETRY.matcher(each.cell(column)).matches())) {
      Map<String, String> fields = new LinkedHashMap<>();
      IntStream.range(0, header.cells().size())
          .forEach(place -> fields.put(header.cell(place), row.cell(place)));
      add(source, records, row, row.cell(column), fields);
    }
    String format = DelimitedText.format(separator) + " with WKT points";
    double[] x = records.coordinates(0);
    double[] y = records.coordinates(1);
    boolean degrees =
        Degrees.fit(x, y) && (source.options().unit() == null || Degrees.areLikely(x, y));
    Table table = records.table(format, degrees ? Columns.GLOBE : Columns.PLANE, null);
    if (table.columns().areGeographic()
        && !Degrees.areLikely(x, y)
        && !source.options().columns().containsKey(Role.LON)) {
      source.note(
          "took the points for longitude and latitude; if they are lengths, use "
              + source
                  .advice()
                  .column(Role.X, Records.GEOMETRY.get(0))
                  .column(Role.Y, Records.GEOMETRY.get(1)));
    }
    return table;
  }

  private static void add(
      Source source, Records records, Row row, String cell, Map<String, String> fields) {
    Matcher match = GEOMETRY.matcher(cell);
    if (Decimals.isMissing(cell)) {
      records.addPoint(row.line(), List.of(), fields);
    } else if (!match.matches()) {
      throw source.error(
          row.line(),
          TextFile.quote(cell)
              + " is no WKT geometry; mend it, or quote it if it holds the separator");
    } else if (match.group(1).toUpperCase(Locale.ROOT).endsWith("POINT")) {
      boolean measured = "M".equalsIgnoreCase(match.group(2));
      List<List<String>> points =
          Pattern.compile(",")
              .splitAsStream(match.group(3).replaceAll("(?i)[()]|EMPTY", " "))
              .map(
                  point ->
                      Pattern.compile("\\s+")
                          .splitAsStream(point.strip())
                          .limit(measured ? 2 : 3)
                          .toList())
              .toList();
      if (points.size() > 1 && match.group(1).equalsIgnoreCase("POINT")) {
        throw source.error(
            row.line(),
            "a POINT has no commas; use decimal points, and spaces between its coordinates");
      }
      records.addPoints(row.line(), points, fields);
    } else {
      records.passOver(match.group(1));
    }
  }
}
