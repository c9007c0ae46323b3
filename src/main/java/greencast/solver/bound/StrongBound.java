package greencast.solver.bound;

import greencast.model.Instance;
import greencast.solver.Context;

/**
 * The bound of {@code bound: strong}. It is never below the quick one, and depends on the instance
 * alone.
 */
public final class StrongBound {
  private static final int BUDGET = 16;

  private StrongBound() {}

  public static double of(Instance instance, Context context) {
    return Math.max(Bounds.quick(instance, context), Bounds.withBudget(instance, context, BUDGET));
  }
}
