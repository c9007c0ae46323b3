package greencast.solver.lgr;

import greencast.model.Instance;
import greencast.solver.Answer;
import greencast.solver.Context;
import greencast.solver.Solver;
import greencast.solver.bound.Proof;
import java.util.function.DoubleSupplier;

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
  public int revision() {
    return 2;
  }

  @Override
  public Answer solve(Instance instance, Context context) {
    return Proof.of(instance, context)
        .search(context.bestSoFar(instance.links()), proof -> search(instance, context, proof));
  }

  private static Answer search(Instance instance, Context context, Proof proof) {
    Incumbent best = new Incumbent(new ExtraPowerPa(instance.links(), LinkFactors.NONE, context));
    DoubleSupplier paAlone =
        () -> {
          best.runPa();
          return 0;
        };
    Answer answer = Lgr.repeat(paAlone, best, proof, context.bestSoFar(instance.links()), context);
    return new Answer(answer.solution(), 0.0, answer.iterations());
  }
}
