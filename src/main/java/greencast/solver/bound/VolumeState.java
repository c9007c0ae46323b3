package greencast.solver.bound;

/**
 * The volume algorithm (Barahona and Anbil, 2000) between two trials: the best multipliers so far,
 * a running average of the subgradients to step along, and the step's size.
 */
final class VolumeState {
  private static final double AVERAGING = 0.05;
  private static final double SMALLEST_STEP = 1e-4;

  /**
   * The step grows by a factor on a good gain, and shrinks by another after {@code patience} trials
   * with none.
   */
  record Pace(double growth, double shrinkage, int patience) {}

  final double[] best;
  final double[] direction;
  double bound;
  double step = 0.1;

  private final Pace pace;
  private int failures;

  VolumeState(double[] start, double bound, double[] direction, Pace pace) {
    best = start;
    this.bound = bound;
    this.direction = direction;
    this.pace = pace;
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
      step = agreement > 0 ? Math.min(2, step * pace.growth()) : step;
      failures = 0;
    } else if (++failures == pace.patience()) {
      step *= pace.shrinkage();
      failures = 0;
    }
  }
}
