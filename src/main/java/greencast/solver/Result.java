package greencast.solver;

import greencast.model.Solution;
import org.jspecify.annotations.Nullable;

/** One algorithm's verified outcome on one instance. */
public final class Result {
  private final String algorithm;
  private final Status status;
  private final Answer answer;
  private final @Nullable Double bestBound;
  private final double seconds;
  private final @Nullable String error;

  Result(
      String algorithm,
      Status status,
      Answer answer,
      @Nullable Double bestBound,
      double seconds,
      @Nullable String error) {
    this.algorithm = algorithm;
    this.status = status;
    this.answer = answer;
    this.bestBound = bestBound;
    this.seconds = seconds;
    this.error = error;
  }

  public String algorithm() {
    return algorithm;
  }

  public Status status() {
    return status;
  }

  /** Null unless the status is optimal or feasible. */
  public @Nullable Solution solution() {
    return answer.solution();
  }

  /** Null unless the status is optimal or feasible. */
  public @Nullable Double power() {
    Solution solution = solution();
    return solution == null ? null : solution.power();
  }

  /** The algorithm's own bound on the optimum: its power if optimal, and null if it has none. */
  public @Nullable Double lowerBound() {
    return answer.lowerBound();
  }

  /**
   * The instance's bound, the same for all algorithms. Null if infeasible, failed or not wanted.
   */
  public @Nullable Double bestBound() {
    return bestBound;
  }

  /** 100 (power - best bound) / power: at most this share of the power could be saved. */
  public @Nullable Double gapPercent() {
    Double power = power();
    if (power == null || bestBound == null) {
      return null;
    }
    return status == Status.OPTIMAL ? 0 : 100 * (power - bestBound) / power;
  }

  public int iterations() {
    return answer.iterations();
  }

  /** The algorithm's time, with any shared work that it used counted in full. */
  public double seconds() {
    return seconds;
  }

  /** One line on what went wrong; null unless the status is error or timeout. */
  public @Nullable String error() {
    return error;
  }
}
