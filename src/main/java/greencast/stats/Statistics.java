package greencast.stats;

import greencast.model.SeededRandom;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.apache.commons.math3.stat.interval.ConfidenceInterval;
import org.apache.commons.math3.stat.interval.WilsonScoreInterval;

/** The intervals and the test that go with ratios and rates. All intervals are at 95%. */
public final class Statistics {
  public record Interval(double low, double high) {}

  /** Powers that differ by no more than this share are equal: sums differ with their order. */
  public static final double TIE = 1e-9;

  private static final int RESAMPLES = 2000;
  private static final int MAX_EXACT = 50;

  private Statistics() {}

  public static Interval wilson(int successes, int trials) {
    ConfidenceInterval interval = new WilsonScoreInterval().createInterval(trials, successes, 0.95);
    return new Interval(
        successes == 0 ? 0 : interval.getLowerBound(),
        successes == trials ? 1 : interval.getUpperBound());
  }

  /** The percentile interval of the Superiority Ratio, resampling pairs; the same on every call. */
  public static Interval bootstrap(double[] reference, double[] baseline) {
    SeededRandom random = SeededRandom.of(0, "bootstrap");
    double[] ratios = new double[RESAMPLES];
    for (int resample = 0; resample < RESAMPLES; resample++) {
      double referenceSum = 0;
      double excess = 0;
      for (int draw = 0; draw < reference.length; draw++) {
        int pair = random.nextInt(reference.length);
        referenceSum += reference[pair];
        excess += baseline[pair] - reference[pair];
      }
      ratios[resample] = 100 * excess / referenceSum;
    }
    Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
    return new Interval(percentile.evaluate(ratios, 2.5), percentile.evaluate(ratios, 97.5));
  }

  /**
   * The two-sided p-value of Wilcoxon's signed-rank test. Tied pairs are dropped and equal
   * differences share their mean rank. It is exact up to 50 pairs, and normal beyond. Commons Math
   * has this test, but it keeps the zeros and ignores the ties, which discrete powers are full of.
   */
  public static double wilcoxon(double[] reference, double[] baseline) {
    double[] differences = untiedDifferences(reference, baseline);
    long[] doubledRanks = new long[differences.length];
    long positive = 0;
    long total = 0;
    double squares = 0;
    for (int from = 0, to = 0; from < differences.length; from = to) {
      while (to < differences.length
          && Math.abs(differences[to]) <= Math.abs(differences[from]) * (1 + TIE)) {
        to++;
      }
      for (int i = from; i < to; i++) {
        doubledRanks[i] = from + to + 1L;
        positive += differences[i] > 0 ? doubledRanks[i] : 0;
        total += doubledRanks[i];
        squares += (double) doubledRanks[i] * doubledRanks[i];
      }
    }
    if (differences.length > MAX_EXACT) {
      return Erf.erfc(Math.abs(2.0 * positive - total) / Math.sqrt(2 * squares));
    }
    return Math.min(
        1, 2 * chanceOfAtMost(doubledRanks, (int) Math.min(positive, total - positive)));
  }

  private static double[] untiedDifferences(double[] reference, double[] baseline) {
    return IntStream.range(0, reference.length)
        .filter(pair -> Math.abs(baseline[pair] - reference[pair]) > TIE * reference[pair])
        .mapToObj(pair -> baseline[pair] - reference[pair])
        .sorted(Comparator.comparingDouble(Math::abs))
        .mapToDouble(Double::doubleValue)
        .toArray();
  }

  /** The chance that the ranks, each kept or not by a coin, sum to no more than a limit. */
  private static double chanceOfAtMost(long[] ranks, int limit) {
    double[] chance = new double[limit + 1];
    chance[0] = 1;
    for (long rank : ranks) {
      for (int sum = limit; sum >= 0; sum--) {
        chance[sum] = (chance[sum] + (sum >= rank ? chance[sum - (int) rank] : 0)) / 2;
      }
    }
    return Arrays.stream(chance).sum();
  }
}
