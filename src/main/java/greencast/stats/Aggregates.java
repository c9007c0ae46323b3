package greencast.stats;

import greencast.study.Cell;
import greencast.study.TableLayout;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The superiority and feasibility tables, in the order of their cells. */
public record Aggregates(List<Superiority> superiority, List<Feasibility> feasibility) {
  /** Wins are the pairs in which the reference used less power. */
  public record Superiority(
      Cell cell,
      String reference,
      String baseline,
      long pairs,
      @Nullable Double srPercent,
      @Nullable Double ciLow,
      @Nullable Double ciHigh,
      @Nullable Double pValue,
      long wins,
      long ties,
      long losses) {

    public static final TableLayout<Superiority> TABLE = new TableLayout<>(Superiority.class);
  }

  /** The interval is that of {@code rate}. Failed runs ended in error or timeout. */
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
      double ciHigh) {
    public static final TableLayout<Feasibility> TABLE = new TableLayout<>(Feasibility.class);
  }
}
