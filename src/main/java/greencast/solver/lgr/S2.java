package greencast.solver.lgr;

import greencast.model.index.LinkModel;
import greencast.solver.lgr.sparse.CarriedRates;
import greencast.solver.lgr.sparse.Multipliers;
import greencast.solver.lgr.sparse.RateSteps;
import greencast.solver.lgr.sparse.RunningSums;
import greencast.solver.search.IntList;

/**
 * Subproblem S2: each node takes the level that minimises Π(r) − Σ μ Ψ(r, d), where the sum, its
 * <i>reward</i>, is over its links and all destinations.
 */
final class S2 {
  /** The solution, r, and Ψ at those radii. */
  final CarriedRates carried;

  private final LinkModel model;
  private final RateSteps steps;
  private final RunningSums sums;
  private double squaredRates;

  S2(LinkModel model, Multipliers mu) {
    this.model = model;
    steps = new RateSteps(model, mu.links());
    sums = new RunningSums(mu, steps);
    carried = new CarriedRates(mu.links(), steps);
  }

  /** Returns the objective. */
  double solve() {
    sums.catchUp();
    squaredRates = 0;
    double objective = 0;
    for (int node = 0; node < model.size(); node++) {
      objective += chooseLevel(node);
    }
    return objective;
  }

  /** Tries silence, and then each level at which one of the node's links gains rate. */
  private double chooseLevel(int node) {
    IntList options = steps.options(node);
    int best = 0;
    double least = 0;
    double squaresAtBest = 0;
    double reward = 0;
    double squares = 0;
    for (int i = 0; i < options.size(); i++) {
      int option = options.get(i);
      reward += sums.rewardRise(option);
      squares += sums.squaresRise(option);
      double value = model.levels().power(steps.levelOf(option)) - reward;
      if (value < least) {
        best = steps.levelOf(option);
        least = value;
        squaresAtBest = squares;
      }
    }
    if (best != carried.level(node)) {
      carried.setLevel(node, best);
    }
    squaredRates += squaresAtBest;
    return least;
  }

  /** Σ Ψ² over all positive multipliers, at the chosen levels. */
  double squaredRates() {
    return squaredRates;
  }
}
