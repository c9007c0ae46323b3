package greencast.solver.lgr;

import greencast.model.Solution;
import org.jspecify.annotations.Nullable;

/** UB: the best solution of PA's runs so far; of equal ones, the first. */
final class Incumbent {
  private final PrimalHeuristic pa;
  private double power = Double.POSITIVE_INFINITY;
  private @Nullable Solution solution;

  Incumbent(PrimalHeuristic pa) {
    this.pa = pa;
  }

  void runPa() {
    double challenger = pa.run();
    if (challenger < power) {
      power = challenger;
      solution = pa.solution();
    }
  }

  double power() {
    return power;
  }

  @Nullable Solution solution() {
    return solution;
  }
}
