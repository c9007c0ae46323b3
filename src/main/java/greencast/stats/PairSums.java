package greencast.stats;

import greencast.study.Cell;
import java.io.Serializable;

/** Sums over the seeds at which a reference and a baseline both found a solution. */
public final class PairSums implements Serializable {
  private static final long serialVersionUID = 1;

  private long pairs;
  private long wins;
  private long losses;

  // Of the reference's power, and of the baseline's excess over it.
  private double ours;
  private double excess;
  private double oursSquared;
  private double excessSquared;
  private double product;

  private final Differences differences = new Differences();

  /** See {@link Differences#add} for {@code isHuge}. */
  public void add(double reference, double baseline, boolean isHuge) {
    double difference = baseline - reference;
    pairs++;
    ours += reference;
    excess += difference;
    oursSquared += reference * reference;
    excessSquared += difference * difference;
    product += reference * difference;
    if (Math.abs(difference) > Statistics.TIE * reference) {
      wins += difference > 0 ? 1 : 0;
      losses += difference < 0 ? 1 : 0;
      differences.add(difference, isHuge);
    }
  }

  PairSums plus(PairSums other) {
    pairs += other.pairs;
    wins += other.wins;
    losses += other.losses;
    ours += other.ours;
    excess += other.excess;
    oursSquared += other.oursSquared;
    excessSquared += other.excessSquared;
    product += other.product;
    differences.addAll(other.differences);
    return this;
  }

  public Superiority row(Cell cell, String reference, String baseline) {
    Double percent = pairs == 0 ? null : 100 * excess / ours;
    Double low = null;
    Double high = null;
    if (percent != null && pairs > 1) {
      double ratio = excess / ours;
      double squares =
          Math.max(0, excessSquared - 2 * ratio * product + ratio * ratio * oursSquared);
      double margin =
          100 * Statistics.student(pairs) * Math.sqrt(squares * pairs / (pairs - 1)) / ours;
      low = percent - margin;
      high = percent + margin;
    }
    Double p = pairs == 0 ? null : differences.wilcoxon();
    return new Superiority(
        cell,
        reference,
        baseline,
        pairs,
        percent,
        low,
        high,
        p,
        wins,
        pairs - wins - losses,
        losses);
  }
}
