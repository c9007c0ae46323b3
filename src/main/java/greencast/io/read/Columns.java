package greencast.io.read;

import greencast.io.read.Rows.Row;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Which column of a table holds what.
 *
 * @param headings empty where the table has no header
 */
record Columns(Map<Role, Integer> places, List<Heading> headings, long headerLine, int width) {
  static final List<Role> PLANE = List.of(Role.X, Role.Y);
  static final List<Role> GLOBE = List.of(Role.LON, Role.LAT);
  static final List<Role> LINK = List.of(Role.FROM, Role.TO, Role.POWER);

  /** A table has the columns of one of these. */
  static final List<List<Role>> KINDS = List.of(GLOBE, PLANE, LINK);

  private static final String NUMBER = "[1-9]\\d{0,5}";

  /** Whether the options place a whole set of coordinates or of link columns by number. */
  static boolean arePositional(ReadOptions options) {
    return KINDS.stream().anyMatch(given(options)::hasAll)
        && options.columns().values().stream()
            .allMatch(name -> name.isEmpty() || name.matches(NUMBER));
  }

  /** The columns that the options give by number. */
  static Columns given(ReadOptions options) {
    Map<Role, Integer> places = new EnumMap<>(Role.class);
    options
        .columns()
        .forEach(
            (role, name) -> {
              if (name.matches(NUMBER)) {
                places.put(role, Integer.parseInt(name) - 1);
              }
            });
    return new Columns(places, List.of(), 0, Integer.MAX_VALUE);
  }

  Columns without(Role role) {
    Map<Role, Integer> rest = new EnumMap<>(places);
    rest.remove(role);
    return new Columns(rest, headings, headerLine, width);
  }

  boolean has(Role role) {
    return places.containsKey(role);
  }

  boolean hasAll(List<Role> roles) {
    return roles.stream().allMatch(this::has);
  }

  boolean areLinks() {
    return hasAll(LINK);
  }

  boolean areGeographic() {
    return hasAll(GLOBE);
  }

  /** The two roles of a position. */
  List<Role> axes() {
    return areGeographic() ? GLOBE : PLANE;
  }

  int place(Role role) {
    return places.getOrDefault(role, Integer.MAX_VALUE);
  }

  /** The columns with a heading and no role. */
  IntStream unused() {
    return IntStream.range(0, headings.size()).filter(place -> !places.containsValue(place));
  }

  /** Empty where the table has no such column. */
  String cell(Row row, Role role) {
    return row.cell(place(role));
  }

  /** Blank where the column has none. */
  Heading heading(Role role) {
    return place(role) < headings.size() ? headings.get(place(role)) : Heading.of("");
  }

  /** What names a column in {@code --columns}: its heading where that is safe, else its number. */
  String name(int place) {
    String written = place < headings.size() ? headings.get(place).written() : "";
    boolean safe =
        written.matches("[^,\"\\p{Cc}]{1,60}")
            && headings.stream().filter(other -> other.written().equalsIgnoreCase(written)).count()
                == 1;
    return safe ? written : Integer.toString(place + 1);
  }

  String name(Role role) {
    return name(place(role));
  }

  /** As in "id=name, x=2". */
  String describe() {
    List<String> pairs = new ArrayList<>();
    places.forEach(
        (role, place) -> {
          if (areLinks() == LINK.contains(role)) {
            pairs.add(role.label() + "=" + name(place));
          }
        });
    return String.join(", ", pairs);
  }

  boolean holdsNumbers(Row row) {
    return (areLinks() ? List.of(Role.POWER) : axes())
        .stream()
            .allMatch(
                role ->
                    Decimals.isNumber(cell(row, role))
                        || (GLOBE.contains(role)
                            && Angles.read(cell(row, role), role).isPresent()));
  }
}
