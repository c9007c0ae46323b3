package greencast.stats;

import greencast.study.Cell;
import greencast.study.TableLayout;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** A row of the superiority table. Wins are the pairs in which the reference used less power. */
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
    long losses)
    implements Serializable {
  public static final TableLayout<Superiority> TABLE = new TableLayout<>(Superiority.class);

  /** From the paired powers of the reference and the baseline. */
  public static Superiority of(
      Cell cell, String reference, String baseline, double[] ours, double[] theirs) {
    int pairs = ours.length;
    double sum = 0;
    double excess = 0;
    int wins = 0;
    int losses = 0;
    for (int pair = 0; pair < pairs; pair++) {
      double difference = theirs[pair] - ours[pair];
      sum += ours[pair];
      excess += difference;
      wins += difference > Statistics.TIE * ours[pair] ? 1 : 0;
      losses += -difference > Statistics.TIE * ours[pair] ? 1 : 0;
    }
    // One pair resamples only to itself, which would pass for certainty.
    Statistics.Interval ci = pairs < 2 ? null : Statistics.bootstrap(ours, theirs);
    Double ratio = pairs == 0 ? null : 100 * excess / sum;
    Double low = ci == null ? null : ci.low();
    Double high = ci == null ? null : ci.high();
    Double p = pairs == 0 ? null : Statistics.wilcoxon(ours, theirs);
    int ties = pairs - wins - losses;
    return new Superiority(
        cell, reference, baseline, pairs, ratio, low, high, p, wins, ties, losses);
  }
}
