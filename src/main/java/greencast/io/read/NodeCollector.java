package greencast.io.read;

import greencast.io.text.TextFile;
import greencast.model.BadInputException;
import greencast.model.LengthUnit;
import greencast.model.Numbers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gathers a file's nodes, with the checks that every format shares. */
final class NodeCollector {
  private static final double LARGEST_COORDINATE = 1e15;

  private final TextFile file;
  private final boolean numberRows;
  private final boolean geographic;
  private final List<NodeFile.Node> nodes = new ArrayList<>();
  private final Map<String, Long> lineOf = new HashMap<>();
  private long firstWithHeight;
  private long firstWithoutHeight;

  NodeCollector(TextFile file, boolean numberRows, boolean geographic) {
    this.file = file;
    this.numberRows = numberRows;
    this.geographic = geographic;
  }

  static BadInputException tooMany(TextFile file, long line) {
    return file.error(
        line, "more than the limit of " + NetworkFile.MAX_NODES + " nodes; use fewer");
  }

  /** A number in a format that knows no grouping of thousands. */
  static double number(TextFile file, long line, String text) {
    return Decimals.POINT
        .read(text.replace(',', '.'))
        .orElseThrow(() -> file.error(line, TextFile.quote(text) + " is not a number; mend it"));
  }

  void add(long line, String writtenId, double x, double y, @Nullable Double z, double demand) {
    if (nodes.size() == NetworkFile.MAX_NODES) {
      throw tooMany(file, line);
    }
    String id = numberRows ? Integer.toString(nodes.size() + 1) : writtenId;
    if (id.isEmpty()) {
      throw file.error(line, "the id is missing; add one, or use --number-rows");
    }
    Long earlier = lineOf.putIfAbsent(id, line);
    if (earlier != null) {
      throw file.error(
          line,
          "the id %s is repeated from line %s; rename or remove one, or use --number-rows"
              .formatted(TextFile.quote(id), earlier));
    }
    checkPosition(line, x, y, z);
    if (!(demand >= 0 && Double.isFinite(demand))) {
      throw file.error(line, "the demand is " + Numbers.plain(demand) + "; give Mbps, or nothing");
    }
    nodes.add(new NodeFile.Node(id, x, y, z == null ? 0 : z, demand));
  }

  private void checkPosition(long line, double x, double y, @Nullable Double z) {
    if (!(Math.abs(x) + Math.abs(y) + (z == null ? 0 : Math.abs(z)) < LARGEST_COORDINATE)) {
      throw file.error(line, "a coordinate is too large; keep them below 1e15");
    }
    if (geographic && Math.abs(y) > 90) {
      throw file.error(
          line,
          "the latitude " + Numbers.plain(y) + " is outside -90 to 90; are the columns swapped?");
    }
    if (geographic && (x < -180 || x > 360)) {
      throw file.error(
          line, "the longitude " + Numbers.plain(x) + " is outside -180 to 360; give degrees");
    }
    if (z != null && firstWithHeight == 0) {
      firstWithHeight = line;
    } else if (z == null && firstWithoutHeight == 0) {
      firstWithoutHeight = line;
    }
    if (firstWithHeight > 0 && firstWithoutHeight > 0) {
      throw file.error(
          firstWithoutHeight,
          "z is missing, though line "
              + firstWithHeight
              + " has it; give it for all nodes or none");
    }
  }

  /** Heights over the globe are in metres unless something says otherwise. */
  NodeFile finish(@Nullable LengthUnit unit, @Nullable LengthUnit heightUnit, boolean hasDemands) {
    if (nodes.isEmpty()) {
      throw file.error("has no nodes; it needs a position for each");
    }
    LengthUnit heights = heightUnit == null && geographic ? LengthUnit.METRE : heightUnit;
    return new NodeFile(
        List.copyOf(nodes), geographic, geographic ? null : unit, heights, hasDemands);
  }
}
