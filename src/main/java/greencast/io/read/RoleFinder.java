package greencast.io.read;

import greencast.io.read.Rows.Row;
import greencast.io.text.TextFile;
import greencast.model.BadInputException;
import greencast.model.LengthUnit;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Gives roles to the columns of a header, in every format: first as the user names them, then as
 * the format fixes them, then by their headings.
 */
final class RoleFinder {
  private static final int MOST_LISTED = 30;

  private final Source source;
  private final Map<Role, String> named;
  private final List<Heading> headings;
  private final Map<Role, Integer> places = new EnumMap<>(Role.class);
  private final Map<Role, Integer> rivals = new EnumMap<>(Role.class);

  /** A view of {@link #places} as it fills. */
  private final Columns columns;

  RoleFinder(Source source, Row header) {
    this.source = source;
    named = source.options().columns();
    headings = header.cells().stream().map(Heading::of).toList();
    columns = new Columns(places, headings, header.line(), headings.size());
  }

  /**
   * Empty if the row does not name a whole set of coordinates or of link columns.
   *
   * @param fixed what the format itself says, such as that a geometry is the position
   */
  Optional<Columns> find(Map<Role, Integer> fixed) {
    named.forEach(this::takeNamed);
    boolean positionNamed = Columns.KINDS.stream().anyMatch(columns::hasAll);
    fixed.forEach(
        (role, place) -> {
          boolean overruled = positionNamed && isOfAKind(role);
          if (!named.containsKey(role) && !overruled && !places.containsValue(place)) {
            places.put(role, place);
          }
        });
    boolean positionFixed = !fixed.isEmpty() && Columns.KINDS.stream().anyMatch(columns::hasAll);
    for (Role role : Role.values()) {
      if (!named.containsKey(role) && !columns.has(role) && !(positionFixed && isOfAKind(role))) {
        takeRecognised(role, false);
        if (!columns.has(role)) {
          takeRecognised(role, true);
        }
      }
    }
    List<List<Role>> kinds = Columns.KINDS.stream().filter(columns::hasAll).toList();
    if (kinds.isEmpty()) {
      return Optional.empty();
    }
    refuseAbsent();
    keepOneKind(kinds);
    if (!fixed.isEmpty() && rivals.containsKey(Role.Z)) {
      places.remove(Role.Z); // map data often has both a height and an elevation
    }
    refuseRivals();
    // pandas and R write their row names under an empty heading.
    if (!columns.has(Role.ID)
        && !named.containsKey(Role.ID)
        && headings.get(0).key().matches("|unnamed0")
        && !places.containsValue(0)) {
      places.put(Role.ID, 0);
    }
    return Optional.of(columns);
  }

  private static boolean isOfAKind(Role role) {
    return Columns.KINDS.stream().anyMatch(kind -> kind.contains(role));
  }

  private void takeNamed(Role role, String name) {
    Heading wanted = Heading.of(name);
    for (int place = 0; place < headings.size() && !name.isEmpty() && !columns.has(role); place++) {
      if (headings.get(place).written().equalsIgnoreCase(name)) {
        places.put(role, place);
      }
    }
    for (int place = 0; place < headings.size() && !name.isEmpty() && !columns.has(role); place++) {
      Heading heading = headings.get(place);
      if (name.equals(Integer.toString(place + 1))
          || ((wanted.unit().isEmpty() || wanted.unit().equals(heading.unit()))
              && heading.key().equals(wanted.key()))) {
        places.put(role, place);
      }
    }
  }

  /** Of several ids the likeliest name wins. Any other role with two columns is ambiguous. */
  private void takeRecognised(Role role, boolean loose) {
    int best = Integer.MAX_VALUE;
    for (int place = 0; place < headings.size(); place++) {
      Heading heading = headings.get(place);
      int rank =
          places.containsValue(place) || heading.loose() != loose ? -1 : role.rank(heading.key());
      if (rank < 0 || (loose && role != Role.DEMAND && role != Role.POWER)) {
        continue;
      }
      boolean settled = role == Role.ID || Math.min(rank, best) == 0;
      if (rank == best || (columns.has(role) && !settled)) {
        rivals.put(role, place);
      } else if (rank < best) {
        best = rank;
        places.put(role, place);
        rivals.remove(role);
      }
    }
  }

  /** Throws if the user named a column that the header lacks. Call it after {@link #find}. */
  void refuseAbsent() {
    named.forEach(
        (role, name) -> {
          if (!name.isEmpty() && !columns.has(role)) {
            throw error(
                "no column is named %s; for %s, name one of %s"
                    .formatted(
                        TextFile.quote(name),
                        role.label(),
                        headings.stream()
                            .limit(MOST_LISTED)
                            .map(heading -> TextFile.quote(heading.written()))
                            .collect(Collectors.joining(", "))));
          }
        });
  }

  private void keepOneKind(List<List<Role>> kinds) {
    List<List<Role>> chosen =
        kinds.size() == 1
            ? kinds
            : kinds.stream().filter(kind -> kind.stream().anyMatch(named::containsKey)).toList();
    // So that advice to take x and y as degrees can simply be added to a command.
    boolean renamed =
        chosen.size() == 2
            && Columns.PLANE.stream()
                .allMatch(
                    role ->
                        columns.has(role)
                            && Columns.GLOBE.stream()
                                .anyMatch(angle -> columns.place(angle) == columns.place(role)));
    if (chosen.size() != 1 && !renamed) {
      throw error(
          "has both %s and %s; use %s, or use %s"
              .formatted(
                  labels(kinds.get(0)),
                  labels(kinds.get(1)),
                  choosing(kinds.get(0)),
                  choosing(kinds.get(1))));
    }
    Columns.KINDS.stream()
        .filter(kind -> !kind.equals(chosen.get(0)))
        .flatMap(List::stream)
        .forEach(places::remove);
  }

  private Advice choosing(List<Role> kind) {
    Advice advice = source.advice();
    kind.forEach(role -> advice.column(role, columns.name(role)));
    Heading x = columns.heading(Role.X);
    boolean isMapGrid =
        kind.equals(Columns.PLANE) && x.key().equals("easting") && x.unit().isEmpty();
    return isMapGrid && source.options().unit() == null ? advice.unit(LengthUnit.METRE) : advice;
  }

  private void refuseRivals() {
    rivals.forEach(
        (role, rival) -> {
          if (columns.has(role)) {
            throw error(
                "columns %s and %s could both be %s; use %s, or use %s"
                    .formatted(
                        columns.place(role) + 1,
                        rival + 1,
                        role.label(),
                        source.advice().column(role, columns.name(role)),
                        source.advice().column(role, columns.name(rival))));
          }
        });
  }

  private static String labels(List<Role> roles) {
    return String.join(",", roles.stream().map(Role::label).toList());
  }

  private BadInputException error(String message) {
    return source.error(columns.headerLine(), message);
  }
}
