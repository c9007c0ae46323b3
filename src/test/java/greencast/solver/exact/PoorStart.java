package greencast.solver.exact;

import greencast.model.Instance;
import greencast.model.Solution;
import greencast.solver.Answer;
import greencast.solver.Context;
import greencast.solver.Solver;
import greencast.solver.search.Plan;
import java.util.Arrays;

/** The search of exact from a poor plan, since an optimal start would hide a wrong pruning. */
public final class PoorStart implements Solver {
  public static Solution fewestHops(Instance instance) {
    int[] levels = new int[instance.network().size()];
    Arrays.fill(levels, instance.links().levels().count() - 1);
    Plan plan = new Plan(instance.links());
    plan.setLevels(levels);
    return plan.solution();
  }

  @Override
  public String name() {
    return "exact-from-a-poor-plan";
  }

  @Override
  public Answer solve(Instance instance, Context context) {
    return Exact.improve(instance, fewestHops(instance), context);
  }
}
