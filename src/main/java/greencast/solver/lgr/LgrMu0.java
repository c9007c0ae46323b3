package greencast.solver.lgr;

import greencast.model.Instance;
import greencast.model.Solution;
import greencast.solver.Answer;
import greencast.solver.Context;
import greencast.solver.Solver;
import greencast.solver.bound.Bounds;

/**
 * LGR with μ held at 0 inside PA, to show what the multipliers add to repeated tries. It tries the
 * same destination orders as LGR. S1 and S2 could not change its solution, so it skips them, and
 * its own bound is Z_LR(0) = 0.
 */
public final class LgrMu0 implements Solver {
  @Override
  public String name() {
    return "lgr-mu0";
  }

  @Override
  public Answer solve(Instance instance, Context context) {
    double proof = Bounds.of(instance, context);
    PrimalHeuristic pa = new ExtraPowerPa(instance.links(), LinkFactors.NONE, context);
    double upperBound = pa.run();
    Solution best = pa.solution();
    int iteration = 1;
    for (;
        iteration < context.settings().iterations() && !Bounds.meets(upperBound, proof);
        iteration++) {
      double power = pa.run();
      if (power < upperBound) {
        upperBound = power;
        best = pa.solution();
      }
    }
    return new Answer(best, 0.0, iteration);
  }
}
