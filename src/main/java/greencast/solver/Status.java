package greencast.solver;

import java.util.Locale;

/** How a run ended. */
public enum Status {
  /** A verified solution whose power meets a lower bound. */
  OPTIMAL,
  /** A verified solution. */
  FEASIBLE,
  /** A solution exists, and the algorithm missed it. */
  NOT_FOUND,
  /** No solution exists. */
  INFEASIBLE,
  TIMEOUT,
  ERROR;

  /** The spelling in tables and JSON. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
