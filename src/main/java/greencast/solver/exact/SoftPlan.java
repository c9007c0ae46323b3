package greencast.solver.exact;

import greencast.solver.search.IntList;
import java.util.BitSet;

/**
 * A fractional plan in which a node takes each arc, or silence, in proportion to exp(−reduced cost
 * / temperature). It only steers the multipliers: no bound rests on its arithmetic.
 */
final class SoftPlan {
  /** The arcs that enter a cut, and where each node's end among them. */
  @SuppressWarnings("ArrayRecordComponent") // never compared, and read on the hot path
  record Row(int[] arcs, int[] nodes, int[] ends) {
    static Row of(Cut cut, Arcs all) {
      int[] entering = cut.entering(all);
      IntList nodes = new IntList();
      IntList ends = new IntList();
      for (int at = 0; at < entering.length; ) {
        int node = all.transmissions.node[all.head[entering[at]]];
        int end = all.start(node + 1);
        while (at < entering.length && entering[at] < end) {
          at++;
        }
        nodes.add(node);
        ends.add(at);
      }
      return new Row(entering, nodes.toArray(), ends.toArray());
    }
  }

  /** In temperatures: the longest move of a multiplier, and the highest surcharge told apart. */
  private static final double LONGEST_MOVE = 2;

  private static final double FARTHEST = 40;
  private static final double OVERSHOOT = 1.3;
  private static final double LEAST_SLOPE = 0.3;

  private final Arcs arcs;
  private final double[] weight;

  /** By node: the sum of its weights, silence included. */
  private final double[] total;

  private final double[] inRow;
  private double temperature;

  SoftPlan(Arcs arcs) {
    this.arcs = arcs;
    weight = new double[arcs.count()];
    total = new double[arcs.transmissions.model.size()];
    inRow = new double[total.length];
  }

  /** Sets the weights afresh, and returns the plan's mean surcharge. */
  double reset(Surcharges surcharges, BitSet sending, double newTemperature) {
    temperature = newTemperature;
    double mean = 0;
    for (int node = 0; node < total.length; node++) {
      double sum = sending.get(node) ? 0 : weightOf(surcharges.ofSilence[node]);
      double paid = sum * surcharges.ofSilence[node];
      for (int arc = arcs.start(node), end = arcs.start(node + 1); arc < end; arc++) {
        weight[arc] = weightOf(surcharges.ofArc[arc]);
        sum += weight[arc];
        paid += weight[arc] * surcharges.ofArc[arc];
      }
      total[node] = sum;
      mean += paid / sum;
    }
    return mean;
  }

  private double weightOf(double surcharge) {
    double exponent = surcharge / temperature;
    return exponent < FARTHEST ? StrictMath.exp(-exponent) : 1e-18;
  }

  /** Moves a cut's multiplier towards where the plan enters the cut once, and returns it. */
  double balance(Row row, double multiplier) {
    int[] entering = row.arcs();
    int[] nodes = row.nodes();
    double entered = 0;
    double slope = 0;
    for (int i = 0, at = 0; i < nodes.length; i++) {
      double sum = 0;
      for (int end = row.ends()[i]; at < end; at++) {
        sum += weight[entering[at]];
      }
      inRow[i] = sum;
      double share = sum / total[nodes[i]];
      entered += share;
      slope += share * (1 - share);
    }
    double newton = -OVERSHOOT * StrictMath.log(entered) / Math.max(LEAST_SLOPE, slope / entered);
    double move =
        entered > 0 ? Math.max(-LONGEST_MOVE, Math.min(LONGEST_MOVE, newton)) : LONGEST_MOVE;
    double moved = Math.max(0, multiplier + move * temperature);
    if (!Double.isFinite(moved) || moved == multiplier) {
      return multiplier;
    }
    double factor = StrictMath.exp((moved - multiplier) / temperature);
    for (int arc : entering) {
      weight[arc] *= factor;
    }
    for (int i = 0; i < nodes.length; i++) {
      total[nodes[i]] += inRow[i] * (factor - 1);
    }
    return moved;
  }

  /** By arc: its share in the plan. */
  double[] shares() {
    double[] share = new double[weight.length];
    for (int node = 0; node < total.length; node++) {
      for (int arc = arcs.start(node), end = arcs.start(node + 1); arc < end; arc++) {
        share[arc] = weight[arc] / total[node];
      }
    }
    return share;
  }
}
