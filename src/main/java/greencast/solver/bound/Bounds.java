package greencast.solver.bound;

import greencast.model.Instance;
import greencast.model.LinkModel;
import greencast.model.Links;
import greencast.solver.Context;

/** Lower bounds on the least power of an instance that has a solution. */
public final class Bounds {
  private static final double RELATIVE_TOLERANCE = 1e-10;

  private Bounds() {}

  /** Whether a value is at most a limit, but for rounding in their sums. */
  public static boolean meets(double value, double limit) {
    return value <= limit * (1 + RELATIVE_TOLERANCE);
  }

  public static double quick(Instance instance, Context context) { return strong(instance, context); }
  /** The source must reach someone. */
  public static double strong(Instance instance, Context context) {
    LinkModel model = instance.links();
    Links links = model.outgoing(model.tiers() - 1);
    return model.levels().power(links.shellLevel[links.firstShell[model.source()]]);
  }
}
