package greencast.io.read;

import greencast.io.text.TextFile;
import greencast.model.LengthUnit;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The starting positions of an ns-2 scenario, which are in metres unless the user says not. */
final class Ns2Reader {
  static final Pattern POSITION =
      Pattern.compile(
          "(?im)^\\h*+\\$\\w++\\(([^)\\n]{1,50})\\)\\h++set\\h++([XYZ])_\\h*+([^\\s;]*+)");

  private static final class Position {
    final long line;
    final @Nullable Double[] coordinates = new Double[3];

    Position(long line) {
      this.line = line;
    }
  }

  private Ns2Reader() {}

  static NodeFile read(TextFile file, ReadOptions options, Consumer<String> notes) {
    Map<String, Position> positions = new LinkedHashMap<>();
    long line = 0;
    boolean moves = false;
    for (var lines = file.text().lines().iterator(); lines.hasNext(); ) {
      String text = lines.next();
      long here = ++line;
      Matcher match = POSITION.matcher(text);
      if (match.lookingAt()) {
        Position position =
            positions.computeIfAbsent(match.group(1).strip(), id -> new Position(here));
        int axis = "XYZ".indexOf(match.group(2).toUpperCase(Locale.ROOT));
        if (position.coordinates[axis] != null) {
          throw file.error(line, "this node's " + match.group(2) + "_ is set twice; keep one");
        }
        position.coordinates[axis] = NodeCollector.number(file, line, match.group(3));
      } else {
        moves |= text.contains("setdest") && !text.stripLeading().startsWith("#");
      }
    }
    if (moves) {
      notes.accept(file.name() + ": read the starting positions, and none of the movements");
    }
    NodeCollector nodes = new NodeCollector(file, options.numberRows(), false);
    positions.forEach(
        (id, position) -> {
          Double x = position.coordinates[0];
          Double y = position.coordinates[1];
          Double z = position.coordinates[2];
          if (x == null || y == null) {
            throw file.error(position.line, "node " + id + " lacks X_ or Y_; set both");
          }
          nodes.add(position.line, id, x, y, z == null ? 0 : z, 0);
        });
    LengthUnit unit = options.unit() == null ? LengthUnit.METRE : options.unit();
    return nodes.finish(unit, unit, false);
  }
}
