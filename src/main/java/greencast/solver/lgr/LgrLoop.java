package greencast.solver.lgr;

import greencast.model.index.LinkModel;
import greencast.solver.Context;
import greencast.solver.lgr.sparse.Multipliers;

/** The state of one LGR run, and the body of the loop in the paper's listing. */
final class LgrLoop {
  final Multipliers mu;
  final S1 s1;
  final S2 s2;
  final Incumbent best;

  private final Subgradient subgradient;
  private final int quiescenceThreshold;
  private final double minStep;
  private int quiescenceAge;
  private double stepSize;
  private double lowerBound = Double.NEGATIVE_INFINITY;

  LgrLoop(LinkModel model, PrimalHeuristic.Factory primal, Context context) {
    mu = new Multipliers(model);
    s1 = new S1(model, mu, context);
    s2 = new S2(model, mu);
    best = new Incumbent(primal.create(model, mu::load, context));
    subgradient = new Subgradient(model, mu, s1, s2);
    quiescenceThreshold = context.settings().quiescence();
    stepSize = context.settings().step();
    minStep = context.settings().minStep();
  }

  /** Returns LB, the best Z_LR so far. */
  double iterate() {
    if (stepSize < minStep) { // not in the paper, and off by default
      best.runPa();
      return Math.max(0, lowerBound);
    }

    double zLr = s1.solve() + s2.solve();
    if (zLr > lowerBound) {
      lowerBound = zLr;
      quiescenceAge = 0;
    } else if (++quiescenceAge == quiescenceThreshold) {
      stepSize /= 2;
      quiescenceAge = 0;
    }

    best.runPa(); // UB = min(UB, ub)

    double squaredNorm = subgradient.squaredNorm(); // equation 12
    double beta = Subgradient.beta(stepSize, best.power(), zLr, squaredNorm); // equation 13
    subgradient.updateMultipliers(beta); // equation 11
    return lowerBound;
  }
}
