package greencast.solver.lgr;

import greencast.model.Levels;
import greencast.model.LinkModel;
import greencast.model.Links;
import greencast.solver.search.IntList;
import java.util.Arrays;

/**
 * Subproblem S2: each node takes the level that minimises Π(r) − Σ μ Ψ(r, d) over its links and all
 * destinations. It is told each change to a multiplier and keeps running sums.
 */
final class S2 {
  private final LinkModel model;
  private final Levels levels;
  private final CandidateLinks links;
  private final RateSteps steps;

  /** By option, side by side: its rise in Σ μ Ψ, and in Σ Ψ² over the positive multipliers. */
  private double[] rises = new double[0];

  /** By link, side by side: the change in Σ μ and in how many are positive, not yet absorbed. */
  private final double[] changes;

  private final IntList changed = new IntList();
  private final int[] chosen;

  /** By link: the column of its rate at the chosen level. */
  private final byte[] carried;

  /** Bit set of the links that carry anything, which stays in the cache where the bytes do not. */
  private final long[] covered;

  private double squaredRates;

  S2(LinkModel model, CandidateLinks links) {
    this.model = model;
    this.links = links;
    levels = model.levels();
    steps = new RateSteps(model, links);
    changes = new double[2 * links.count()];
    covered = new long[(links.count() + 63) >>> 6];
    chosen = new int[model.size()];
    carried = new byte[links.count()];
  }

  /** Notes a change to one multiplier on a link, and +1 or −1 if it left or came to zero. */
  void changed(int link, double change, int positives) {
    if (changes[2 * link] == 0) {
      changed.add(link);
    }
    changes[2 * link] += change;
    changes[2 * link + 1] += positives;
  }

  /** Returns the objective. */
  double solve() {
    for (int i = 0; i < changed.size(); i++) {
      absorb(changed.get(i));
    }
    changed.clear();
    double objective = 0;
    squaredRates = 0;
    for (int node = 0; node < chosen.length; node++) {
      objective += choose(node);
    }
    return objective;
  }

  private void absorb(int link) {
    int first = steps.first(link);
    makeRoom();
    double below = 0;
    for (int step = first; steps.exists(step); step = steps.next(step)) {
      double rate = steps.rateOf(steps.column(step));
      rises[2 * steps.option(step)] += changes[2 * link] * (rate - below);
      rises[2 * steps.option(step) + 1] += changes[2 * link + 1] * (rate * rate - below * below);
      below = rate;
    }
    changes[2 * link] = 0;
    changes[2 * link + 1] = 0;
  }

  private void makeRoom() {
    if (rises.length < 2 * steps.optionCount()) {
      rises = Arrays.copyOf(rises, 3 * steps.optionCount());
    }
  }

  private double choose(int node) {
    IntList options = steps.options(node);
    double least = 0;
    double squaresAtLeast = 0;
    double reward = 0;
    double squares = 0;
    int best = 0;
    for (int i = 0; i < options.size(); i++) {
      int option = options.get(i);
      reward += rises[2 * option];
      squares += rises[2 * option + 1];
      if (levels.power(steps.levelOf(option)) - reward < least) {
        best = steps.levelOf(option);
        least = levels.power(best) - reward;
        squaresAtLeast = squares;
      }
    }
    if (best != chosen[node]) {
      setLevel(node, best);
    }
    squaredRates += squaresAtLeast;
    return least;
  }

  private void setLevel(int node, int level) {
    chosen[node] = level;
    for (int tier = 0; tier < model.tiers(); tier++) {
      Links outgoing = model.outgoing(tier);
      for (int at = outgoing.start(node), end = outgoing.start(node + 1); at < end; at++) {
        int link = links.numberOfOutgoing[tier][at];
        carried[link] = (byte) (level == 0 ? 0 : steps.columnAt(link, level));
        covered[link >>> 6] &= ~(1L << link);
        covered[link >>> 6] |= (long) (-carried[link] >>> 31) << link;
      }
    }
    makeRoom();
  }

  int level(int node) {
    return chosen[node];
  }

  /** Ψ on a link at its sender's chosen level. */
  double psi(int link) {
    return steps.rateOf(carried[link]);
  }

  /** 1 where Ψ is positive and 0 elsewhere, without a branch. */
  int isCovered(int link) {
    return (int) (covered[link >>> 6] >>> link) & 1;
  }

  /** The sum of Ψ² over all positive multipliers, at the chosen levels. */
  double squaredRates() {
    return squaredRates;
  }
}
