package greencast.solver.lgr;

import greencast.model.Solution;
import greencast.model.index.LinkModel;
import greencast.solver.Context;

/** PA, section 3.2 of the paper: a feasible solution, guided by the present multipliers. */
interface PrimalHeuristic {
  interface Factory {
    PrimalHeuristic create(LinkModel model, LinkFactors factors, Context context);
  }

  /** Builds a new solution and returns its power. */
  double run();

  /** The solution of the last run. */
  Solution solution();
}
