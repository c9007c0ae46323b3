package greencast.solver.exact;

import greencast.model.Instance;
import greencast.model.Solution;
import greencast.solver.Answer;
import greencast.solver.Context;
import greencast.solver.Solver;
import greencast.solver.bound.Bounds;
import greencast.solver.bound.Dominance;
import greencast.solver.bound.Proof;
import greencast.solver.bound.Transmissions;
import greencast.solver.plus.LgrPlus;
import greencast.solver.search.WorkBudget;
import java.util.Objects;

/**
 * Branch and bound from the plan of lgr-plus. It proves the optimum, or gives its best plan and
 * bound when its counted effort ends.
 */
public final class Exact implements Solver {
  private static final long STEPS_PER_EFFORT = 1_000_000;
  private static final int MAX_ARCS = 2_000_000;

  @Override
  public String name() {
    return "exact";
  }

  @Override
  public int revision() {
    return 2;
  }

  @Override
  public Answer solve(Instance instance, Context context) {
    Proof quick = Proof.of(instance, context);
    Answer start = quick.start(proof -> LgrPlus.search(instance.links(), context, proof));
    Solution plan = Objects.requireNonNull(start.solution());
    double known = quick.value();
    if (Bounds.atMostWithinTolerance(plan.power(), known)) {
      return new Answer(plan, known, 0);
    }
    Answer found = improve(instance, plan, context);
    double bound = Math.max(known, Objects.requireNonNullElse(found.lowerBound(), 0.0));
    return new Answer(found.solution(), bound > 0 ? bound : null, found.iterations());
  }

  /** The search alone, from any plan. */
  static Answer improve(Instance instance, Solution start, Context context) {
    WorkBudget effort = new WorkBudget(STEPS_PER_EFFORT * context.settings().effort(), context);
    Transmissions all = new Transmissions(instance.links(), start.power());
    int[][] arcs = Dominance.usefulArcs(all, MAX_ARCS, effort);
    if (arcs == null) {
      return Answer.of(start);
    }
    Incumbent incumbent = new Incumbent(all, start, context);
    BranchAndBound search =
        new BranchAndBound(
            Arcs.of(all, arcs), incumbent, effort, context.bestSoFar(instance.links()));
    double bound = search.run();
    return new Answer(incumbent.solution(), bound, search.visited());
  }
}
