package greencast.solver.bound;

import greencast.model.Instance;
import greencast.model.index.LinkModel;
import greencast.solver.Context;
import greencast.solver.search.Greedy;
import greencast.solver.search.Plan;
import greencast.solver.search.WorkBudget;
import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * The bound of {@code bound: strong}. It is never below the quick one, and depends on the instance
 * alone.
 */
public final class StrongBound {
  /** About half a minute. Small and sparse networks end sooner by themselves. */
  private static final long STEPS = 30_000_000_000L;

  /** 100 MB. */
  private static final int MAX_ARCS = 25_000_000;

  /** Of {@link Dominance}'s steps, which count every word of a set although few are read. */
  private static final long LISTING_STEPS = 40_000_000_000L;

  /** Where the arcs are too many, the quick bound gets this many times its budget. */
  private static final int FALLBACK_BUDGET = 8;

  private StrongBound() {}

  public static double of(Instance instance, Context context) {
    double quick = Bounds.quick(instance, context);
    LinkModel model = instance.links();
    Plan greedy = Greedy.plan(model, context);
    if (model.destinations().length == 1 || Bounds.atMostWithinTolerance(greedy.power(), quick)) {
      return quick;
    }
    int senders = (int) Arrays.stream(greedy.levels()).filter(level -> level > 0).count();
    double strong =
        byArcs(model, greedy.power(), senders, context)
            .orElseGet(() -> Bounds.withBudget(instance, context, FALLBACK_BUDGET));
    return Math.max(quick, Math.min(greedy.power(), strong));
  }

  /** Empty if the arcs are too many. */
  static OptionalDouble byArcs(LinkModel model, double upper, int senders, Context context) {
    Transmissions all = new Transmissions(model, upper);
    int[][] arcs = Dominance.usefulArcs(all, MAX_ARCS, new WorkBudget(LISTING_STEPS, context));
    return arcs == null
        ? OptionalDouble.empty()
        : OptionalDouble.of(
            new ArcBound(all, arcs, upper, senders, new WorkBudget(STEPS, context))
                .maximise(context.bestSoFar(model)::offerBound));
  }
}
