package greencast.solver.bound;

import greencast.model.index.LinkModel;
import greencast.solver.search.WorkBudget;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Maximises {@link ParentPricing} by the volume algorithm. It suits dense networks, where feeds
 * that tell parents apart would be too many. Only a few cuts take part at first, and the most
 * violated join them, since a step's work grows with the positive multipliers.
 */
final class ParentBound {
  private static final int STEPS_BETWEEN_JOINS = 20;
  private static final int JOINING = 30;

  /** Those that join are spread over this many of the most violated, which lie close together. */
  private static final int CANDIDATES = 4 * JOINING;

  private static final int MOST_STEPS = 5000;
  private static final VolumeState.Pace PACE = new VolumeState.Pace(1.3, 0.66, 10);

  private final OwnCuts cuts;
  private final double[] best;
  private final double[] direction;
  private final boolean[] active;

  private ParentBound(OwnCuts cuts) {
    this.cuts = cuts;
    best = new double[cuts.members.length];
    direction = new double[best.length];
    Arrays.fill(direction, 1);
    active = new boolean[best.length];
  }

  /**
   * Not yet rounded up; 0 if the network is too large. {@code upper} is the power of some solution.
   */
  static double of(LinkModel model, NodeLevels levels, double upper, WorkBudget effort) {
    Transmissions graph = Transmissions.of(model, levels, effort);
    if (graph == null) {
      return 0;
    }
    OwnCuts cuts = new OwnCuts(graph);
    return new ParentBound(cuts)
        .maximise(new ParentPricing(graph, cuts, effort), levels, upper, effort);
  }

  private double maximise(
      ParentPricing pricing, NodeLevels levels, double upper, WorkBudget effort) {
    double[] trial = new double[best.length];
    int[] subgradient = new int[best.length];
    VolumeState state = new VolumeState(best, 0, direction, PACE);
    for (int count = 0;
        count < MOST_STEPS
            && !state.hasStalled()
            && !effort.isSpent()
            && !Bounds.atMostWithinTolerance(upper, levels.roundUp(state.bound));
        count++) {
      if (count % STEPS_BETWEEN_JOINS == 0) {
        renewActive();
      }
      moveTo(trial, state.step * (upper - state.bound), upper);
      state.learn(trial, pricing.solve(trial, subgradient), subgradient);
    }
    return state.bound;
  }

  private void moveTo(double[] trial, double rise, double upper) {
    double norm = 0;
    for (int cut = 0; cut < best.length; cut++) {
      norm +=
          active[cut] && (best[cut] > 0 || direction[cut] > 0)
              ? direction[cut] * direction[cut]
              : 0;
    }
    for (int cut = 0; cut < best.length; cut++) {
      trial[cut] =
          active[cut] && norm > 0
              ? Math.max(0, Math.min(upper, best[cut] + rise / norm * direction[cut]))
              : best[cut];
    }
  }

  private void renewActive() {
    for (int cut = 0; cut < best.length; cut++) {
      active[cut] = best[cut] > 0;
    }
    List<Integer> violated =
        IntStream.range(0, best.length)
            .filter(cut -> !active[cut] && direction[cut] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(cut -> -direction[cut] / cuts.members[cut].length))
            .limit(CANDIDATES)
            .toList();
    int joining = Math.min(JOINING, violated.size());
    for (int i = 0; i < joining; i++) {
      active[violated.get(i * violated.size() / joining)] = true;
    }
  }
}
