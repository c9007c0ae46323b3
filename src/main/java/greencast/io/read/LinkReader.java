package greencast.io.read;

import greencast.io.read.Rows.Row;
import greencast.io.text.TextFile;
import greencast.model.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Reads links out of a {@link Table}. */
final class LinkReader {
  /** No radio transmits at less, but most receive at less. */
  private static final double LEAST_SENT_DBM = -45;

  private final Table table;
  private final Source source;
  private final Columns columns;
  private final TableNumbers numbers;
  private final Map<String, Integer> nodes = new LinkedHashMap<>();

  LinkReader(Table table) {
    this.table = table;
    source = table.source();
    columns = table.columns();
    numbers = new TableNumbers(table);
  }

  static boolean isSignalStrength(Heading heading) {
    return heading
        .key()
        .matches(".*(rssi|rsrp).*|rss|snr|lqi|rx(power|level|signal)?|received.*|signal.*");
  }

  static String signalStrengths(String column) {
    return ("the values of %s look like received signal strengths; in their place give the least power at which"
            + " each link works, which is the power sent, less the strength received, plus the receiver's"
            + " sensitivity, under the heading 'power (dBm)'")
        .formatted(TextFile.quote(column));
  }

  /** What became of the powers, for the user. */
  String account() {
    return unit().startsWith("db")
        ? "powers converted from " + (unit().equals("dbm") ? "dBm" : "dBW") + " to mW"
        : "powers as written";
  }

  private String unit() {
    return columns.heading(Role.POWER).unit();
  }

  LinkFile read() {
    if (table.rows().isEmpty()) {
      throw source.error("has no links; it needs a row of from, to and power for each");
    }
    double[] written =
        table.rows().stream().mapToDouble(row -> numbers.read(row, Role.POWER)).toArray();
    refuseWhatIsNoPower(Arrays.stream(written).sorted().toArray());
    Map<List<Integer>, Long> lineOf = new HashMap<>();
    List<Network.Link> links = new ArrayList<>();
    for (Row row : table.rows()) {
      int from = node(row, Role.FROM);
      int to = node(row, Role.TO);
      double power = linear(written[links.size()]);
      if (from == to) {
        throw source.error(row.line(), "the link ends where it starts; remove it");
      }
      if (!(power > 1e-100 && power < 1e100)) {
        throw source.error(
            row.line(),
            "the power must be above 0 and finite; remove a link that does not work, or write 'power (dBm)' above decibels");
      }
      Long earlier = lineOf.putIfAbsent(List.of(from, to), row.line());
      if (earlier != null) {
        throw source.error(row.line(), "the link is repeated from line " + earlier + "; keep one");
      }
      links.add(new Network.Link(from, to, power));
    }
    return new LinkFile(List.copyOf(nodes.keySet()), links);
  }

  private void refuseWhatIsNoPower(double[] ascending) {
    double median = ascending[ascending.length / 2] + (unit().equals("dbw") ? 30 : 0);
    boolean named = isSignalStrength(columns.heading(Role.POWER));
    long line = Math.max(1, columns.headerLine());
    if (median < (named ? 0 : LEAST_SENT_DBM) && (named || !unit().startsWith("db"))) {
      throw source.error(line, signalStrengths(columns.name(Role.POWER)));
    }
    if (named || median < LEAST_SENT_DBM) {
      source.warn(signalStrengths(columns.name(Role.POWER)));
    }
    if (unit().startsWith("db") && !unit().matches("db[mw]")) {
      throw source.error(
          line,
          "powers in decibels need a reference; write dBm or dBW in the heading, or convert them to mW");
    }
  }

  private double linear(double written) {
    return switch (unit()) {
      case "dbm" -> StrictMath.pow(10, written / 10);
      case "dbw" -> StrictMath.pow(10, (written + 30) / 10);
      default -> written;
    };
  }

  private int node(Row row, Role role) {
    String id = columns.cell(row, role);
    if (id.isEmpty()) {
      throw source.error(row.line(), role.label() + " is missing; give a node's id");
    }
    nodes.putIfAbsent(id, nodes.size());
    if (nodes.size() > NetworkFile.MAX_NODES) {
      throw NodeReader.tooMany(source, row.line());
    }
    return Objects.requireNonNull(nodes.get(id));
  }
}
