package greencast.solver.bound;

import greencast.solver.Context;

/** A budget counted in array visits, so that where the bound stops owes nothing to a clock. */
final class WorkBudget {
  private final long limit;
  private final Context context;
  private long steps;

  WorkBudget(long limit, Context context) {
    this.limit = limit;
    this.context = context;
  }

  void spend(long count) {
    if ((steps + count) >> 20 != steps >> 20) {
      context.poll();
    }
    steps += count;
  }

  boolean isSpent() {
    return steps >= limit;
  }

  /** The count of steps at which a part of the whole budget, from now, is used up. */
  long deadline(int parts) {
    return steps + limit / parts;
  }

  boolean isPast(long deadline) {
    return steps >= deadline;
  }
}
