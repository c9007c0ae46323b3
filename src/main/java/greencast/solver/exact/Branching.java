package greencast.solver.exact;

import greencast.solver.bound.Transmissions;
import java.util.BitSet;

/**
 * Chooses the transmission to branch on: its node sends at that level or higher, or else it does
 * not. It goes by pseudo-costs, the gains in the bound that the same choice brought before.
 */
final class Branching {
  /**
   * One side of a branch.
   *
   * @param change how far it moves the fractional plan, from 0 to 1
   */
  record Choice(int transmission, boolean atLeast, double change) {}

  private static final double LEAST_CHANGE = 0.02;
  private static final double PRIOR = 0.5;

  private final Transmissions all;

  // By side, then transmission, with the root's place for the total. Changes are weighed by power.
  private final double[][] gains;
  private final double[][] changes;

  Branching(Transmissions all) {
    this.all = all;
    gains = new double[2][all.root + 1];
    changes = new double[2][all.root + 1];
  }

  void learn(Choice choice, double gain) {
    int side = choice.atLeast() ? 1 : 0;
    for (int at : new int[] {choice.transmission(), all.root}) {
      gains[side][at] += gain;
      changes[side][at] +=
          Math.max(LEAST_CHANGE, choice.change()) * all.power[choice.transmission()];
    }
  }

  /** By transmission: the share in which its node sends at that level or higher. */
  double[] sharesAtLeast(Arcs arcs, double[] share) {
    double[] atLeast = new double[all.root];
    for (int arc = 0; arc < share.length; arc++) {
      atLeast[arcs.head[arc]] += share[arc];
    }
    for (int at = all.root - 2; at >= 0; at--) {
      atLeast[at] += all.node[at] == all.node[at + 1] ? atLeast[at + 1] : 0;
    }
    return atLeast;
  }

  /** Negative if every node's level is settled. */
  int choose(Arcs arcs, BitSet sending, double[] atLeast) {
    int best = -1;
    double bestScore = -1;
    for (int node = 0; node < all.model.size(); node++) {
      boolean canBeLower = !sending.get(node);
      for (int at = all.first[node]; at < all.first[node + 1]; at++) {
        if (arcs.isFed(at)) {
          double score =
              Math.sqrt(expected(0, at, atLeast[at])) * Math.sqrt(expected(1, at, 1 - atLeast[at]));
          if (canBeLower && (best < 0 || score > bestScore)) {
            best = at;
            bestScore = score;
          }
          canBeLower = true;
        }
      }
    }
    return best;
  }

  private double expected(int side, int at, double change) {
    double usual = gains[side][all.root] > 0 ? gains[side][all.root] / changes[side][all.root] : 1;
    double prior = PRIOR * all.power[at];
    double rate = prior > 0 ? (gains[side][at] + usual * prior) / (changes[side][at] + prior) : 0;
    return Math.max(1e-6, change) * all.power[at] * rate;
  }
}
