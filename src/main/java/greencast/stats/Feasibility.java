package greencast.stats;

import greencast.study.Cell;
import greencast.study.TableLayout;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** A row of the feasibility table. The interval is that of {@code rate}. */
public record Feasibility(
    Cell cell,
    String algorithm,
    long runs,
    long solvable,
    long found,
    long failed,
    double rate,
    @Nullable Double rateIfSolvable,
    double ciLow,
    double ciHigh)
    implements Serializable {
  public static final TableLayout<Feasibility> TABLE = new TableLayout<>(Feasibility.class);

  public static Feasibility of(
      Cell cell, String algorithm, long runs, long solvable, long found, long failed) {
    Statistics.Interval ci = Statistics.wilson(Math.toIntExact(found), Math.toIntExact(runs));
    double rate = (double) found / runs;
    Double ifSolvable = solvable == 0 ? null : (double) found / solvable;
    return new Feasibility(
        cell, algorithm, runs, solvable, found, failed, rate, ifSolvable, ci.low(), ci.high());
  }
}
