package greencast.solver.lgr;

import greencast.model.Instance;
import greencast.solver.Answer;
import greencast.solver.Context;
import greencast.solver.Solver;
import greencast.solver.bound.Bounds;
import java.util.function.DoubleSupplier;

/**
 * The Lagrangian algorithm of Yen, Lee and Yap (2011), section 3. It stops before its last
 * iteration only when its best solution is proven optimal. {@link LgrLoop} holds one iteration.
 */
public final class Lgr implements Solver {
  private final String name;
  private final PrimalHeuristic.Factory primal;

  private Lgr(String name, PrimalHeuristic.Factory primal) {
    this.name = name;
    this.primal = primal;
  }

  public static Lgr paper() {
    return new Lgr("lgr", ExtraPowerPa::new);
  }

  /** With the link weights as the paper prints them, which ignore the multicast advantage. */
  public static Lgr literal() {
    return new Lgr("lgr-literal", LiteralPa::new);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public int revision() {
    return 2;
  }

  @Override
  public Answer solve(Instance instance, Context context) {
    return solve(instance, context, Bounds.of(instance, context));
  }

  /** Stops once its solution meets {@code proof}, a valid lower bound. */
  public Answer solve(Instance instance, Context context, double proof) {
    LgrLoop loop = start(instance, context);
    return repeat(loop::iterate, loop.best, proof, context);
  }

  /** Repeats an iteration that improves {@code best} and returns its own lower bound. */
  static Answer repeat(DoubleSupplier iteration, Incumbent best, double proof, Context context) {
    for (int count = 1; ; count++) {
      double bound = iteration.getAsDouble();
      boolean proven = Bounds.atMostWithinTolerance(best.power(), Math.max(proof, bound));
      if (proven || count == context.settings().iterations()) {
        return new Answer(best.solution(), proven ? Math.max(proof, bound) : bound, count);
      }
    }
  }

  LgrLoop start(Instance instance, Context context) {
    return new LgrLoop(instance.links(), primal, context);
  }
}
