package greencast.model.index;

import greencast.model.Layout;
import java.util.Arrays;

/**
 * Neighbours by position. Nodes lie in k-d tree order, and the tree's nodes are ranges of that
 * order with bounding boxes, so a query takes time near the size of its answer at any density.
 */
public final class SpatialIndex implements Neighbours {
  private static final int LEAF_SIZE = 16;
  private static final int AXES = 3;

  private final Layout layout;
  private final double within;
  private final int[] order;

  // By tree node, numbered as in a binary heap, and axis.
  private final double[] low;
  private final double[] high;

  public SpatialIndex(Layout layout, double within) {
    this.layout = layout;
    this.within = within;
    Integer[] nodes = new Integer[layout.size()];
    Arrays.setAll(nodes, node -> node);
    low = new double[AXES * 4 * (nodes.length / LEAF_SIZE + 1)];
    high = new double[low.length];
    split(nodes, 1, 0, nodes.length);
    order = Arrays.stream(nodes).mapToInt(Integer::intValue).toArray();
  }

  private void split(Integer[] nodes, int box, int from, int to) {
    int widest = 0;
    for (int axis = 0; axis < AXES; axis++) {
      int at = AXES * box + axis;
      low[at] = Double.POSITIVE_INFINITY;
      high[at] = Double.NEGATIVE_INFINITY;
      for (int i = from; i < to; i++) {
        low[at] = Math.min(low[at], layout.point(nodes[i], axis));
        high[at] = Math.max(high[at], layout.point(nodes[i], axis));
      }
      if (high[at] - low[at] > high[AXES * box + widest] - low[AXES * box + widest]) {
        widest = axis;
      }
    }
    if (to - from > LEAF_SIZE) {
      int axis = widest;
      Arrays.sort(
          nodes, from, to, (a, b) -> Double.compare(layout.point(a, axis), layout.point(b, axis)));
      split(nodes, 2 * box, from, middle(from, to));
      split(nodes, 2 * box + 1, middle(from, to), to);
    }
  }

  /** Splits at a multiple of the leaf size, so that leaves do not straddle words of a bit set. */
  private static int middle(int from, int to) {
    int leaves = (to - from + LEAF_SIZE - 1) / LEAF_SIZE;
    return from + (leaves + 1) / 2 * LEAF_SIZE;
  }

  @Override
  public int find(int sender, int[] receivers, double[] distances) {
    return collect(sender, 1, 0, order.length, receivers, distances, 0);
  }

  private int collect(
      int sender, int box, int from, int to, int[] receivers, double[] distances, int found) {
    double squaredGap = 0;
    for (int axis = 0; axis < AXES; axis++) {
      double at = layout.point(sender, axis);
      double below = low[AXES * box + axis] - at;
      double above = at - high[AXES * box + axis];
      double gap = below > 0 ? below : above > 0 ? above : 0;
      squaredGap += gap * gap;
    }
    if (squaredGap > within * within * (1 + 1e-9)) {
      return found;
    }
    if (to - from > LEAF_SIZE) {
      found = collect(sender, 2 * box, from, middle(from, to), receivers, distances, found);
      return collect(sender, 2 * box + 1, middle(from, to), to, receivers, distances, found);
    }
    for (int i = from; i < to; i++) {
      double distance = layout.distance(sender, order[i]);
      if (distance <= within && order[i] != sender) {
        receivers[found] = order[i];
        distances[found++] = distance;
      }
    }
    return found;
  }

  @Override
  public int[] localOrder() {
    return order.clone();
  }

  @Override
  public Neighbours reversed() {
    return this;
  }
}
