package greencast.solver.bound;

import greencast.solver.search.WorkBudget;
import java.util.Arrays;

/**
 * The Lagrangian of {@link OwnCuts}. A transmission is worth the multipliers of its cuts, less the
 * least that it shares with any parent. Each node takes silence or what costs least net of that.
 */
final class ParentPricing {
  private final Transmissions graph;
  private final OwnCuts cuts;
  private final WorkBudget effort;

  /** By transmission: the multipliers of all its cuts, and the place of its last best arc. */
  private final double[] reward;

  private final int[] hint;

  private final long[] positive;

  ParentPricing(Transmissions graph, OwnCuts cuts, WorkBudget effort) {
    this.graph = graph;
    this.cuts = cuts;
    this.effort = effort;
    reward = new double[graph.count()];
    hint = new int[graph.count()];
    positive = new long[(cuts.members.length + 63) >>> 6];
  }

  /** A valid bound for any multipliers of 0 or more. It also sets the subgradient. */
  double solve(double[] multipliers, int[] subgradient) {
    Arrays.fill(positive, 0);
    Arrays.fill(reward, 0);
    Arrays.fill(subgradient, 1);
    double value = 0;
    long steps = 3L * reward.length + 20L * multipliers.length;
    for (int cut = 0; cut < multipliers.length; cut++) {
      if (multipliers[cut] > 0) {
        value += multipliers[cut];
        positive[cut >>> 6] |= 1L << cut;
        for (int member : cuts.members[cut]) {
          reward[member] += multipliers[cut];
        }
        steps += cuts.members[cut].length / 2;
      }
    }
    effort.spend(steps);
    for (int node = 0; node < graph.model.size(); node++) {
      value += choose(node, multipliers, subgradient);
      effort.spend(cuts.takeSteps());
    }
    return value;
  }

  private double choose(int node, double[] multipliers, int[] subgradient) {
    boolean isSource = node == graph.model.source();
    int chosen = -1;
    double least = isSource ? Double.POSITIVE_INFINITY : 0; // the source must transmit
    for (int t = graph.levels.first[node]; t < graph.levels.first[node + 1]; t++) {
      double cost = graph.levels.power[t] - reward[t];
      if (cost < least && !isSource) {
        cost += leastShared(t, multipliers, least - cost);
      }
      if (cost < least) {
        least = cost;
        chosen = t;
      }
    }
    if (chosen >= 0) {
      cuts.cross(chosen, isSource ? -1 : graph.arcs[chosen][hint[chosen]], subgradient);
    }
    return least;
  }

  /**
   * Infinite if no parent shares less than the limit. The last best goes first, so that most others
   * are dropped early.
   */
  private double leastShared(int transmission, double[] multipliers, double limit) {
    int[] arcs = graph.arcs[transmission];
    double least = limit;
    for (int i = 0, first = hint[transmission]; i < arcs.length && least > 0; i++) {
      int place = first + i < arcs.length ? first + i : first + i - arcs.length;
      double shared = cuts.uncrossed(transmission, arcs[place], multipliers, positive, least);
      if (shared < least) {
        least = shared;
        hint[transmission] = place;
      }
    }
    return least < limit ? least : Double.POSITIVE_INFINITY;
  }
}
