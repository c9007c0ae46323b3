package greencast.io.read;

import greencast.io.read.Rows.Row;
import greencast.io.text.TextFile;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Which column of a table holds what. */
final class Columns {
  private static final List<Role> PLANE = List.of(Role.X, Role.Y);
  private static final List<Role> GLOBE = List.of(Role.LON, Role.LAT);
  private static final List<Role> LINK = List.of(Role.FROM, Role.TO, Role.POWER);

  private final Map<Role, Integer> places = new EnumMap<>(Role.class);
  private final List<Heading> headings;
  private final long headerLine;
  private final int width;

  private Columns(List<Heading> headings, long headerLine, int width) {
    this.headings = headings;
    this.headerLine = headerLine;
    this.width = width;
  }

  /** Empty if the row does not name a whole set of coordinates or of link columns. */
  static Optional<Columns> fromHeader(TextFile file, Row row, ReadOptions options) {
    List<Heading> headings = row.cells().stream().map(Heading::of).toList();
    Columns columns = new Columns(headings, row.line(), headings.size());
    Map<Role, String> named = options.columns();
    // Positions alone say nothing of whether this row is the header.
    if (arePositional(options)) {
      return Optional.empty();
    }
    Optional<String> absent = Optional.empty();
    for (Role role : Role.values()) {
      String name = named.getOrDefault(role, "");
      if (!name.isEmpty() && !columns.takeNamed(role, name)) {
        absent = Optional.of(name);
      }
    }
    Map<Role, Integer> rivals = new EnumMap<>(Role.class);
    for (Role role : Role.values()) {
      if (!named.containsKey(role)) {
        columns.takeRecognised(role, rivals);
      }
    }
    List<List<Role>> kinds = Stream.of(PLANE, GLOBE, LINK).filter(columns::hasAll).toList();
    if (kinds.isEmpty()) {
      return Optional.empty();
    }
    if (absent.isPresent()) {
      throw file.error(
          row.line(), "no column is named " + TextFile.quote(absent.get()) + "; mend --columns");
    }
    columns.keepOneKind(file, kinds, named);
    for (Role role : rivals.keySet()) {
      if (columns.has(role)) {
        throw file.error(
            row.line(),
            "columns %s and %s could both be %s; choose one, as in --columns %3$s=%1$s"
                .formatted(columns.place(role) + 1, rivals.get(role) + 1, role.label()));
      }
    }
    // pandas and R write their row names under an empty heading.
    if (!columns.has(Role.ID)
        && !named.containsKey(Role.ID)
        && headings.get(0).key().matches("|unnamed0")) {
      columns.places.put(Role.ID, 0);
    }
    return Optional.of(columns);
  }

  private boolean takeNamed(Role role, String name) {
    Heading wanted = Heading.of(name);
    for (int place = 0; place < width && !has(role); place++) {
      if (headings.get(place).written().equalsIgnoreCase(name)) {
        places.put(role, place);
      }
    }
    for (int place = 0; place < width && !has(role); place++) {
      if (name.equals(Integer.toString(place + 1))
          || (wanted.unit().isEmpty() && headings.get(place).key().equals(wanted.key()))) {
        places.put(role, place);
      }
    }
    return has(role);
  }

  /** Of several ids the likeliest name wins. Any other role with two columns is ambiguous. */
  private void takeRecognised(Role role, Map<Role, Integer> rivals) {
    int best = Integer.MAX_VALUE;
    for (int place = 0; place < width; place++) {
      int rank = places.containsValue(place) ? -1 : role.rank(headings.get(place).key());
      if (rank < 0) {
        continue;
      }
      boolean settled = role == Role.ID || Math.min(rank, best) == 0;
      if (rank == best || (has(role) && !settled)) {
        rivals.put(role, place);
      } else if (rank < best) {
        best = rank;
        places.put(role, place);
        rivals.remove(role);
      }
    }
  }

  private void keepOneKind(TextFile file, List<List<Role>> kinds, Map<Role, String> named) {
    List<List<Role>> chosen =
        kinds.size() == 1
            ? kinds
            : kinds.stream().filter(kind -> kind.stream().anyMatch(named::containsKey)).toList();
    if (chosen.size() != 1) {
      throw file.error(
          headerLine,
          "has both %s and %s; choose, as in --columns x=x,y=y or --columns lon=lon,lat=lat"
              .formatted(labels(kinds.get(0)), labels(kinds.get(1))));
    }
    Stream.of(PLANE, GLOBE, LINK)
        .filter(kind -> !kind.equals(chosen.get(0)))
        .flatMap(List::stream)
        .forEach(places::remove);
  }

  private static String labels(List<Role> roles) {
    return String.join(",", roles.stream().map(Role::label).toList());
  }

  /** Whether the options place a whole set of coordinates or of link columns by number. */
  static boolean arePositional(ReadOptions options) {
    return Stream.of(PLANE, GLOBE, LINK).anyMatch(given(options, 0)::hasAll)
        && options.columns().values().stream().allMatch(name -> name.matches("([1-9]\\d{0,5})?"));
  }

  /** The columns that the options give by number. */
  static Columns given(ReadOptions options, int width) {
    Columns columns = new Columns(List.of(), 0, width);
    options
        .columns()
        .forEach(
            (role, name) -> {
              if (name.matches("[1-9]\\d{0,5}")) {
                columns.places.put(role, Integer.parseInt(name) - 1);
              }
            });
    return columns;
  }

  /** With no header, two columns are x and y, and three are id, x and y. */
  static Columns byPosition(TextFile file, List<Row> rows, ReadOptions options) {
    if (arePositional(options)) {
      return given(options, Integer.MAX_VALUE);
    }
    Row first = rows.get(0);
    int width =
        rows.stream()
            .filter(row -> !row.cell(0).startsWith("#"))
            .mapToInt(row -> row.cells().size())
            .limit(3)
            .max()
            .orElse(0);
    boolean firstIsCoordinate =
        rows.stream().allMatch(row -> Decimals.isNumber(row.cell(0)))
            && rows.stream().anyMatch(row -> !row.cell(0).matches("\\d+"));
    if (width > 3 || (width == 3 && firstIsCoordinate) || !options.columns().isEmpty()) {
      throw file.error(
          first.line(),
          "with no header, these %s columns are ambiguous; add a header, or number them, as in --columns id=1,x=2,y=3,z=4"
              .formatted(width));
    }
    Columns columns = new Columns(List.of(), 0, width);
    if (width == 3) {
      columns.places.put(Role.ID, 0);
    }
    columns.places.put(Role.X, width - 2);
    columns.places.put(Role.Y, width - 1);
    return columns;
  }

  boolean has(Role role) {
    return places.containsKey(role);
  }

  private boolean hasAll(List<Role> roles) {
    return roles.stream().allMatch(this::has);
  }

  boolean areLinks() {
    return hasAll(LINK);
  }

  boolean areGeographic() {
    return hasAll(GLOBE);
  }

  private int place(Role role) {
    return places.getOrDefault(role, Integer.MAX_VALUE);
  }

  /** Empty where the table has no such column. */
  String cell(Row row, Role role) {
    return row.cell(place(role));
  }

  /** The unit in a column's heading, or empty. */
  String unit(Role role) {
    return place(role) < headings.size() ? headings.get(place(role)).unit() : "";
  }

  long headerLine() {
    return headerLine;
  }

  int width() {
    return width;
  }

  boolean holdsNumbers(Row row) {
    List<Role> roles = areLinks() ? List.of(Role.POWER) : areGeographic() ? GLOBE : PLANE;
    return roles.stream().allMatch(role -> Decimals.isNumber(cell(row, role)));
  }
}
