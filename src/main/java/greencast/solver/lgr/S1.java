package greencast.solver.lgr;

import greencast.model.index.LinkModel;
import greencast.solver.Context;
import greencast.solver.lgr.sparse.Multipliers;
import greencast.solver.lgr.sparse.Paths;

/** Subproblem S1: for each destination, an exact shortest path with its multipliers as weights. */
final class S1 {
  /** The solution, x. */
  final Paths paths;

  private final LinkModel model;
  private final Context context;
  private final int[] tour;
  private final double[] cost;

  S1(LinkModel model, Multipliers mu, Context context) {
    this.model = model;
    this.context = context;
    paths = new Paths(model, mu);
    tour = mu.tour();
    cost = new double[model.size()];
  }

  /** Returns the objective, the sum over destinations of λ × the path's Σ μ. */
  double solve() {
    paths.startRound();
    for (int stop = 0; stop < tour.length; stop++) {
      if (stop % 64 == 0) {
        context.poll();
      }
      cost[tour[stop]] = paths.findShortest(tour[stop]);
    }
    double objective = 0;
    for (int w : model.destinations()) {
      objective += model.rate(model.tierOf(w)) * cost[w];
    }
    return objective;
  }
}
