package greencast.io.read;

import greencast.io.read.Rows.Row;
import greencast.io.text.TextFile;
import greencast.model.BadInputException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Refuses a header that names no position or link, with the likeliest columns as advice. */
final class UnknownHeader {
  // In English, the Romance languages, German, Dutch, Russian, Chinese, Japanese and Korean.
  static final String LONGITUDE =
      ".*(longit|lng|l\u00E4nge|laenge|lengte|\u0434\u043E\u043B\u0433\u043E\u0442|\u7ECF\u5EA6|[\u7D4C\u7D93]\u5EA6|\uACBD\uB3C4).*|long?.*|.*long?";
  static final String LATITUDE =
      ".*(latit|breite|breedte|\u0448\u0438\u0440\u043E\u0442|[\u7EAC\u7DEF]\u5EA6|\uC704\uB3C4).*|lat.*|.*lat";
  private static final String EAST = "(x|east|ost|rechts|este?).*|.*(east|easting|x)|e";
  private static final String NORTH = "(y|north|nord|hoch|norte).*|.*(north|northing|y)|n";
  private static final String WEIGHT = ".*(power|cost|weight|energy).*";

  private final Source source;
  private final Columns columns;
  private final List<Row> sample;

  private UnknownHeader(Source source, Row header, List<Row> rows) {
    this.source = source;
    columns =
        new Columns(
            Map.of(),
            header.cells().stream().map(Heading::of).toList(),
            header.line(),
            header.cells().size());
    sample = rows.subList(0, Math.min(rows.size(), DelimitedText.SAMPLE));
  }

  /**
   * For a file in which no row looked like data. The header is the first row of the usual width.
   */
  static BadInputException error(Source source, String separators) {
    List<Row> rows =
        separators
            .chars()
            .mapToObj(
                separator ->
                    ofUsualWidth(
                        Rows.sample(source.file(), (char) separator, DelimitedText.SAMPLE)))
            .max(
                Comparator.comparingInt(
                    each ->
                        each.isEmpty() || each.get(0).written() < 2
                            ? Math.min(1, each.size())
                            : 1 + each.size()))
            .orElseThrow();
    return rows.isEmpty()
        ? source.error("has no rows")
        : error(source, rows.get(0), rows.subList(1, rows.size()));
  }

  private static List<Row> ofUsualWidth(List<Row> rows) {
    Map<Integer, Long> counts =
        rows.stream()
            .map(Row::written)
            .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()));
    int usual =
        counts.keySet().stream()
            .max(
                Comparator.<Integer, Long>comparing(counts::get).thenComparing(Function.identity()))
            .orElse(0);
    return rows.stream().filter(row -> row.written() == usual).toList();
  }

  static BadInputException error(Source source, Row header, List<Row> rows) {
    RoleFinder finder = new RoleFinder(source, header);
    var unused = finder.find(Map.of());
    finder.refuseAbsent();
    if (header.cells().size() == 3
        && Decimals.isNumber(header.cell(2))
        && !Decimals.isNumber(header.cell(1))) {
      return source.error(
          header.line(),
          "with no header, these look like links; use " + Headerless.inOrder(source, Columns.LINK));
    }
    return source.error(
        header.line(),
        "the header %s lacks x and y, lon and lat, or from, to and power; %s"
            .formatted(
                TextFile.quote(String.join(",", header.cells())),
                new UnknownHeader(source, header, rows).remedy()));
  }

  static boolean matches(Heading heading, String keys) {
    return heading.key().length() < 100 && heading.key().matches(keys);
  }

  private String remedy() {
    Optional<Integer> from = withRole(Role.FROM);
    Optional<Integer> to = withRole(Role.TO);
    if (from.isPresent() && to.isPresent() && numeric(LATITUDE).isEmpty()) {
      Optional<Integer> power =
          numeric(WEIGHT)
              .or(
                  () ->
                      numbers()
                          .filter(place -> place != from.get() && place != to.get())
                          .boxed()
                          .findFirst());
      return power.isEmpty()
          ? "add a column of each link's power"
          : LinkReader.isSignalStrength(columns.headings().get(power.get()))
              ? LinkReader.signalStrengths(columns.name(power.get()))
              : "use " + source.advice().column(Role.POWER, columns.name(power.get()));
    }
    return pair(Columns.GLOBE, LONGITUDE, LATITUDE)
        .or(() -> pair(Columns.PLANE, EAST, NORTH))
        .map(advice -> "use " + advice)
        .orElseGet(this::byValues);
  }

  private Optional<Advice> pair(List<Role> roles, String first, String second) {
    return numeric(first)
        .flatMap(x -> numeric(second).filter(y -> !y.equals(x)).map(y -> naming(roles, x, y)));
  }

  /** The headings say nothing, so the advice states what it assumes. */
  private String byValues() {
    int[] places = numbers().filter(place -> Role.ID.rank(key(place)) < 0).toArray();
    int[] fractional =
        IntStream.of(places)
            .filter(place -> Arrays.stream(values(place)).anyMatch(value -> value % 1 != 0))
            .toArray();
    if (places.length == 1 && columns.width() == 3 && places[0] == 2) {
      Advice advice = source.advice();
      IntStream.range(0, 3)
          .forEach(place -> advice.column(Columns.LINK.get(place), columns.name(place)));
      return "if these are links, use " + advice;
    }
    if (places.length < 2) {
      return "no two columns hold numbers that could be positions";
    }
    int x = fractional.length >= 2 ? fractional[0] : places[places.length - 2];
    int y = fractional.length >= 2 ? fractional[1] : places[places.length - 1];
    boolean swapped = !Degrees.fit(values(x), values(y));
    int lon = swapped ? y : x;
    int lat = swapped ? x : y;
    return Degrees.areLikely(values(lon), values(lat))
        ? "if %s is the longitude and %s the latitude, use %s"
            .formatted(
                TextFile.quote(columns.name(lon)),
                TextFile.quote(columns.name(lat)),
                naming(Columns.GLOBE, lon, lat))
        : "if these two are lengths, use " + naming(Columns.PLANE, x, y);
  }

  private Advice naming(List<Role> roles, int first, int second) {
    return source
        .advice()
        .column(roles.get(0), columns.name(first))
        .column(roles.get(1), columns.name(second));
  }

  private Optional<Integer> withRole(Role role) {
    return columns.unused().filter(place -> role.rank(key(place)) >= 0).boxed().findFirst();
  }

  private Optional<Integer> numeric(String keys) {
    return numbers()
        .filter(place -> matches(columns.headings().get(place), keys))
        .boxed()
        .findFirst();
  }

  /** The columns that mostly hold numbers or angles. */
  private IntStream numbers() {
    return columns
        .unused()
        .filter(
            place ->
                2
                        * sample.stream()
                            .map(row -> row.cell(place))
                            .filter(UnknownHeader::isQuantity)
                            .count()
                    > sample.size());
  }

  private static boolean isQuantity(String cell) {
    return Decimals.isNumber(cell)
        || (cell.contains("\u00B0")
            && Columns.GLOBE.stream().anyMatch(role -> Angles.read(cell, role).isPresent()));
  }

  private double[] values(int place) {
    return sample.stream()
        .mapToDouble(row -> Decimals.roughly(row.cell(place)))
        .filter(Double::isFinite)
        .toArray();
  }

  private String key(int place) {
    return columns.headings().get(place).key();
  }
}
