package greencast.solver.lgr;

import greencast.model.Solution;
import greencast.model.index.LinkModel;
import greencast.solver.Context;
import org.jspecify.annotations.Nullable;

/** The state of one LGR run, and the body of the loop in the paper's listing. */
final class LgrLoop {
  final CandidateLinks links;
  final Multipliers mu;
  final S1 s1;
  final S2 s2;

  private final Subgradient subgradient;
  private final StepLog log;
  private final Incumbent best;
  private final Context context;
  private double stepSize;
  private double beta;
  private double zLr;
  private int quiescenceAge;
  private double lowerBound = Double.NEGATIVE_INFINITY;

  LgrLoop(LinkModel model, PrimalHeuristic.Factory primal, Context context) {
    this.context = context;
    links = new CandidateLinks(model);
    mu = new Multipliers(model, links);
    s1 = new S1(model, links, mu, context);
    s2 = new S2(model, links);
    log = new StepLog(s1.destinations.length);
    subgradient = new Subgradient(model, mu, s1, s2, log);
    best = new Incumbent(primal.create(model, mu, context));
    stepSize = context.settings().step();
  }

  void iterate() {
    log.clear();
    // Equation 11 is applied to each destination just as S1 reads it, while it is in the cache.
    zLr = s1.solve(place -> subgradient.step(place, beta)) + s2.solve(log);
    if (zLr > lowerBound) {
      lowerBound = zLr;
      quiescenceAge = 0;
    } else if (++quiescenceAge == context.settings().quiescence()) {
      stepSize /= 2;
      quiescenceAge = 0;
    }

    best.challenge();

    double squaredNorm = subgradient.squaredNorm(); // of S, equation 12
    beta = squaredNorm > 0 ? stepSize * (best.power() - zLr) / squaredNorm : 0; // equation 13
  }

  /** Z_LR in the last iteration. */
  double lagrangian() {
    return zLr;
  }

  double lowerBound() {
    return lowerBound;
  }

  double upperBound() {
    return best.power();
  }

  @Nullable Solution best() {
    return best.solution();
  }
}
