package greencast.solver.bound;

import greencast.model.Instance;
import greencast.model.index.LinkModel;
import greencast.solver.Context;
import greencast.solver.search.Greedy;
import greencast.solver.search.WorkBudget;

/**
 * The bound of {@code bound: strong}. It is never below the quick one, and depends on the instance
 * alone.
 */
public final class StrongBound {
  /** The cuts of the quick bound get this many times its budget. */
  private static final int CUT_BUDGET = 8;

  /** About half a minute at 2,000 nodes. Smaller networks end sooner by themselves. */
  private static final long PARENT_STEPS = 8_000_000_000L;

  private StrongBound() {}

  public static double of(Instance instance, Context context) {
    double quick = Bounds.quick(instance, context);
    LinkModel model = instance.links();
    if (model.destinations().length == 1) {
      return quick;
    }
    double upper = Greedy.plan(model, context).power();
    double bound = Math.max(quick, Bounds.withBudget(instance, context, CUT_BUDGET));
    return Bounds.atMostWithinTolerance(upper, bound)
        ? bound
        : Math.max(bound, byParents(model, upper, context));
  }

  static double byParents(LinkModel model, double upper, Context context) {
    NodeLevels levels = new NodeLevels(model, upper);
    return levels.roundUp(
        ParentBound.of(model, levels, upper, new WorkBudget(PARENT_STEPS, context)));
  }
}
