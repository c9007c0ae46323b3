package greencast.io.read;

import greencast.io.text.Spreadsheet;
import greencast.model.Layout;
import greencast.model.LengthUnit;
import greencast.model.Network;
import greencast.model.Numbers;
import greencast.model.Radii;
import greencast.model.Radio;
import java.io.Serializable;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/**
 * Nodes with their positions as written.
 *
 * @param geographic whether x and y are longitude and latitude
 * @param unit of x and y, or null for the radio's
 * @param heightUnit of z, or null for the radio's
 * @param hasDemands whether the file says who the destinations are
 */
public record NodeFile(
    List<Node> nodes,
    boolean geographic,
    @Nullable LengthUnit unit,
    @Nullable LengthUnit heightUnit,
    boolean hasDemands)
    implements NetworkFile, Serializable {

  /** The demand is in Mbps, and 0 for a node that is no destination. */
  public record Node(String id, double x, double y, double z, double demand)
      implements Serializable {}

  /** The nodes of a layout in the radio's unit. */
  public static NodeFile of(Layout layout) {
    List<Node> nodes =
        IntStream.range(0, layout.size())
            .mapToObj(i -> new Node(layout.ids().get(i), layout.x(i), layout.y(i), layout.z(i), 0))
            .toList();
    return new NodeFile(nodes, layout.isGeographic(), null, null, false);
  }

  public NodeFile withNodes(List<Node> others) {
    return new NodeFile(others, geographic, unit, heightUnit, hasDemands);
  }

  @Override
  public List<String> ids() {
    return nodes.stream().map(Node::id).toList();
  }

  @Override
  public Network network(Radio radio, Radii radii, double alpha) {
    return Network.of(layout(radio.unit()), radio, radii, alpha);
  }

  public Layout layout(LengthUnit to) {
    double[] z = column(Node::z, heightUnit, to);
    return geographic
        ? Layout.geographic(ids(), column(Node::x, to, to), column(Node::y, to, to), z, to)
        : Layout.cartesian(ids(), column(Node::x, unit, to), column(Node::y, unit, to), z);
  }

  private double[] column(ToDoubleFunction<Node> value, @Nullable LengthUnit from, LengthUnit to) {
    return nodes.stream()
        .mapToDouble(value)
        .map(v -> from == null ? v : from.convert(v, to))
        .toArray();
  }

  /**
   * CSV that reads back to the same bits.
   *
   * @param group how many rows, from the source on, are the group; 0 for no demand column
   */
  public String toCsv(int group, double bandwidth) {
    boolean hasHeights = nodes.stream().anyMatch(node -> node.z() != 0);
    StringBuilder csv = new StringBuilder("id,");
    csv.append(geographic ? "lon,lat" : heading("x", unit) + "," + heading("y", unit));
    csv.append(hasHeights ? "," + heading("z", heightUnit) : "")
        .append(group > 0 ? ",demand\n" : "\n");
    for (int row = 0; row < nodes.size(); row++) {
      Node node = nodes.get(row);
      csv.append(CSVFormat.DEFAULT.format(Spreadsheet.protect(node.id())));
      csv.append(',').append(Numbers.exact(node.x()));
      csv.append(',').append(Numbers.exact(node.y()));
      csv.append(hasHeights ? "," + Numbers.exact(node.z()) : "");
      csv.append(group > 0 ? "," : "");
      csv.append(row > 0 && row < group ? Numbers.exact(bandwidth) : "").append('\n');
    }
    return csv.toString();
  }

  private static String heading(String name, @Nullable LengthUnit unit) {
    return unit == null ? name : name + " (" + unit.symbol() + ")";
  }
}
