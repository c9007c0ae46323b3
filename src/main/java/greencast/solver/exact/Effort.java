package greencast.solver.exact;

import greencast.solver.Context;

/** Work counted in array visits, so that where the search stops owes nothing to a clock. */
final class Effort {
  private final long limit;
  private final Context context;
  private long steps;

  Effort(long limit, Context context) {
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
}
