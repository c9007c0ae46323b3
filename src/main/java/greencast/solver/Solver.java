package greencast.solver;

import greencast.model.Instance;

/**
 * An algorithm for the bandwidth-aware minimum-power multicast problem. One object serves many
 * threads, so it holds no state, and its answer depends only on the instance, settings and seed.
 */
public interface Solver {
  /** The lower-case name that jobs and the command line use. */
  String name();

  /**
   * Which version of the algorithm this is. Every stored row carries it, so raise it whenever the
   * answers change. A plug-in may state its own.
   */
  default int revision() {
    return 1;
  }

  /** Solves an instance that has a solution. {@link Runner} verifies the answer. */
  Answer solve(Instance instance, Context context);
}
