package greencast.solver.lgr.sparse;

import java.util.Arrays;

/**
 * Σ μ Ψ over a node's links and all destinations, and Σ Ψ² over its positive multipliers. Each is
 * kept as its rise at each option of {@link RateSteps}. Invariant: after {@link #catchUp}, the
 * rises of a node's options up to a level add up to the sum at that level.
 */
public final class RunningSums {
  private final RateSteps steps;
  private final Multipliers mu;

  /** By option, the two rises side by side. */
  private double[] rises = new double[0];

  /** For each link that changed, its first step. */
  private int[] firstSteps = new int[0];

  public RunningSums(Multipliers mu, RateSteps steps) {
    this.steps = steps;
    this.mu = mu;
  }

  public double rewardRise(int option) {
    return rises[2 * option];
  }

  public double squaresRise(int option) {
    return rises[2 * option + 1];
  }

  /** Looks only at the links whose multipliers changed. */
  public void catchUp() {
    NetChanges changes = mu.netChanges();
    if (firstSteps.length < changes.count) {
      firstSteps = new int[changes.links.length];
    }
    steps.firstOfEach(changes.links, changes.count, firstSteps);
    if (rises.length < 2 * steps.optionCount()) {
      rises = Arrays.copyOf(rises, 3 * steps.optionCount());
    }
    for (int i = 0; i < changes.count; i++) {
      absorb(changes, changes.links[i], firstSteps[i]);
    }
  }

  private void absorb(NetChanges changes, int link, int firstStep) {
    double amount = changes.amount(link);
    double positives = changes.positives(link);
    double below = 0;
    for (int step = firstStep; steps.exists(step); step = steps.next(step)) {
      double rate = steps.rates[steps.column(step)];
      rises[2 * steps.option(step)] += amount * (rate - below);
      rises[2 * steps.option(step) + 1] += positives * (rate * rate - below * below);
      below = rate;
    }
    changes.clear(link);
  }
}
