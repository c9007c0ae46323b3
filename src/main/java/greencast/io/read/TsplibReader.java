package greencast.io.read;

import greencast.io.read.Rows.Row;
import greencast.io.text.TextFile;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;

/** The coordinates of a TSPLIB file. Distances are true ones, without TSPLIB's rounding. */
final class TsplibReader {
  private static final List<String> TYPES = List.of("EUC_2D", "EUC_3D", "CEIL_2D", "ATT", "GEO");

  private TsplibReader() {}

  static NodeFile read(TextFile file, ReadOptions options, Consumer<String> notes) {
    List<Row> rows = Rows.all(file, Rows.BLANKS);
    Map<String, String> header = new HashMap<>();
    int at = 0;
    for (; at < rows.size() && !upper(rows.get(at)).startsWith("NODE_COORD_SECTION"); at++) {
      String[] pair = upper(rows.get(at)).split("[: ]+", 2);
      header.put(pair[0], pair.length > 1 ? pair[1] : "");
    }
    String type = header.getOrDefault("EDGE_WEIGHT_TYPE", "EUC_2D");
    if (at == rows.size() || !TYPES.contains(type)) {
      throw file.error(
          "a TSPLIB file needs a NODE_COORD_SECTION, and an EDGE_WEIGHT_TYPE of " + TYPES);
    }
    boolean geographic = type.equals("GEO");
    int width = type.equals("EUC_3D") ? 4 : 3;
    NodeCollector nodes = new NodeCollector(file, options.numberRows(), geographic);
    for (at++; at < rows.size() && !upper(rows.get(at)).matches("EOF|[A-Z_]+_SECTION.*"); at++) {
      Row row = rows.get(at);
      if (row.cells().size() != width) {
        throw file.error(
            row.line(), "needs an id and " + (width - 1) + " coordinates; mend the row");
      }
      double first = NodeCollector.number(file, row.line(), row.cell(1));
      double second = NodeCollector.number(file, row.line(), row.cell(2));
      Double z = width == 4 ? NodeCollector.number(file, row.line(), row.cell(3)) : null;
      if (geographic) {
        nodes.add(row.line(), row.cell(0), degrees(second), degrees(first), z, 0);
      } else {
        nodes.add(row.line(), row.cell(0), first, second, z, 0);
      }
    }
    if (at < rows.size() - 1) {
      notes.accept(
          file.name()
              + ": read the coordinates only, and nothing from line "
              + rows.get(at).line());
    }
    NodeFile read = nodes.finish(options.unit(), options.unit(), false);
    String count = Integer.toString(read.nodes().size());
    if (!header.getOrDefault("DIMENSION", count).equals(count)) {
      throw file.error("has " + count + " nodes, which is not its DIMENSION; is it cut short?");
    }
    return read;
  }

  private static String upper(Row row) {
    return String.join(" ", row.cells()).toUpperCase(Locale.ROOT);
  }

  /** GEO writes degrees and minutes as DDD.MM. */
  private static double degrees(double written) {
    double whole = (double) (long) written;
    return whole + (written - whole) * 100 / 60;
  }
}
