package greencast.study;

import greencast.model.Solution;
import greencast.solver.Result;
import greencast.solver.Status;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** One row of the runs table. */
public record Run(
    Cell cell,
    long seed,
    String algorithm,
    Status status,
    @Nullable Double power,
    @Nullable Double lowerBound,
    @Nullable Double bestBound,
    @Nullable Double gapPercent,
    @Nullable Integer transmitters,
    @Nullable Integer maxHops,
    int iterations,
    double seconds,
    @Nullable String error,
    @WhereAbsent("1") int revision)
    implements Serializable {

  public static final TableLayout<Run> TABLE = new TableLayout<>(Run.class);

  private static final int LONGEST_ERROR = 1000;

  /** What makes a row unique. */
  public record Key(Cell cell, long seed, String algorithm) {}

  public static Run of(Cell cell, long seed, String label, Result result, int revision) {
    Solution solution = result.solution();
    return new Run(
        cell,
        seed,
        label,
        result.status(),
        result.power(),
        result.lowerBound(),
        result.bestBound(),
        result.gapPercent(),
        solution == null ? null : solution.transmitters().length,
        solution == null ? null : solution.maxHops(),
        result.iterations(),
        result.seconds(),
        shortened(result.error()),
        revision);
  }

  public static Run error(Cell cell, long seed, String algorithm, String error, int revision) {
    return new Run(
        cell,
        seed,
        algorithm,
        Status.ERROR,
        null,
        null,
        null,
        null,
        null,
        null,
        0,
        0,
        shortened(error),
        revision);
  }

  private static @Nullable String shortened(@Nullable String error) {
    return error == null || error.length() <= LONGEST_ERROR
        ? error
        : error.substring(0, LONGEST_ERROR) + "...";
  }

  public Key key() {
    return new Key(cell, seed, algorithm);
  }

  /** A failed run is tried again when its job is run again. */
  public boolean failed() {
    return status == Status.ERROR || status == Status.TIMEOUT;
  }
}
