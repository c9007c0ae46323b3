package greencast.solver.bound;

/**
 * The volume algorithm (Barahona and Anbil, 2000) between two trials: the best multipliers so far,
 * a running average of the subgradients to step along, and the step's size.
 */
final class VolumeState {
  private static final double AVERAGING = 0.05;
  private static final double SMALLEST_STEP = 1e-4;

  /** The step grows on a good gain, and shrinks after so many trials with none. */
  private static final double GROWTH = 1.5;

  private static final double SHRINKAGE = 0.5;
  private static final int PATIENCE = 5;

  final double[] best;
  final double[] direction;
  double bound;
  double step = 0.1;

  private int failures;

  VolumeState(double[] start, double bound, double[] direction) {
    best = start;
    this.bound = bound;
    this.direction = direction;
  }

  boolean hasStalled() {
    return step <= SMALLEST_STEP;
  }

  void learn(double[] trial, double value, int[] subgradient) {
    double agreement = 0;
    for (int cut = 0; cut < best.length; cut++) {
      agreement += subgradient[cut] * (trial[cut] - best[cut]);
      direction[cut] += AVERAGING * (subgradient[cut] - direction[cut]);
    }
    if (value > bound) {
      bound = value;
      System.arraycopy(trial, 0, best, 0, best.length);
      step = agreement > 0 ? Math.min(2, step * GROWTH) : step;
      failures = 0;
    } else if (++failures == PATIENCE) {
      step *= SHRINKAGE;
      failures = 0;
    }
  }
}
