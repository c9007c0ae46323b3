package greencast.solver;

import greencast.model.Instance;

/**
 * An algorithm for the bandwidth-aware minimum-power multicast problem. One object serves many
 * threads, so it holds no state, and its answer depends only on the instance, settings and seed.
 */
public interface Solver {
  /** The lower-case name that jobs and the command line use. */
  String name();

  /** Solves an instance that has a solution. {@link Runner} verifies the answer. */
  Answer solve(Instance instance, Context context);
}
