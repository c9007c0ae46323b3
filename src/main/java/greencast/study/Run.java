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
    @Nullable String error)
    implements Serializable {

  public static final TableLayout<Run> TABLE = new TableLayout<>(Run.class);

  /** What makes a row unique. */
  public record Key(Cell cell, long seed, String algorithm) {}

  public static Run of(Cell cell, long seed, Result result) {
    Solution solution = result.solution();
    return new Run(
        cell,
        seed,
        result.algorithm(),
        result.status(),
        result.power(),
        result.lowerBound(),
        result.bestBound(),
        result.gapPercent(),
        solution == null ? null : solution.transmitters().length,
        solution == null ? null : solution.maxHops(),
        result.iterations(),
        result.seconds(),
        result.error());
  }

  public static Run error(Cell cell, long seed, String algorithm, String error) {
    return new Run(
        cell, seed, algorithm, Status.ERROR, null, null, null, null, null, null, 0, 0, error);
  }

  public Key key() {
    return new Key(cell, seed, algorithm);
  }

  /** A failed run is tried again when its job is run again. */
  public boolean failed() {
    return status == Status.ERROR || status == Status.TIMEOUT;
  }
}
