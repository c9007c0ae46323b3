package greencast.stats;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.TreeMap;
import org.apache.commons.math3.special.Erf;

/**
 * The differences of the pairs that do not tie, counted by size, for Wilcoxon's signed-rank test.
 */
final class Differences implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int MAX_EXACT = 50;

  /** Keeps a double's exponent and the first 8 bits of its fraction. */
  private static final long COARSE = -1L << 44;

  /** By size: how many are negative, and how many positive. */
  private final TreeMap<Double, long[]> counts = new TreeMap<>();

  /** In a huge sample, sizes within 0.4% of each other count as equal, so that few are held. */
  void add(double difference, boolean isHuge) {
    double size = Math.abs(difference);
    double kept = isHuge ? Double.longBitsToDouble(Double.doubleToLongBits(size) & COARSE) : size;
    counts.computeIfAbsent(kept, unseen -> new long[2])[difference > 0 ? 1 : 0]++;
  }

  void addAll(Differences other) {
    other.counts.forEach(
        (size, more) -> counts.merge(size, more, (a, b) -> new long[] {a[0] + b[0], a[1] + b[1]}));
  }

  /**
   * The two-sided p-value. Equal sizes share their mean rank. It is exact up to 50 pairs, and
   * normal beyond. Commons Math has this test, but it keeps the zeros and ignores the ties, which
   * discrete powers are full of.
   */
  double wilcoxon() {
    List<Long> firstRanks = new ArrayList<>();
    long seen = 0;
    double positive = 0;
    double total = 0;
    double squares = 0;
    for (Double size = counts.ceilingKey(0.0);
        size != null;
        size = counts.higherKey(size * (1 + Statistics.TIE))) {
      Collection<long[]> equal =
          counts.subMap(size, true, size * (1 + Statistics.TIE), true).values();
      long count = equal.stream().mapToLong(signs -> signs[0] + signs[1]).sum();
      double doubledRank = 2.0 * seen + count + 1;
      positive += doubledRank * equal.stream().mapToLong(signs -> signs[1]).sum();
      total += doubledRank * count;
      squares += doubledRank * doubledRank * count;
      seen += count;
      firstRanks.addAll(
          Collections.nCopies(seen > MAX_EXACT ? 0 : (int) count, (long) doubledRank));
    }
    return seen > MAX_EXACT
        ? Erf.erfc(Math.abs(2 * positive - total) / Math.sqrt(2 * squares))
        : Math.min(1, 2 * chanceOfAtMost(firstRanks, (int) Math.min(positive, total - positive)));
  }

  /** The chance that the ranks, each kept or not by a coin, sum to no more than a limit. */
  private static double chanceOfAtMost(List<Long> ranks, int limit) {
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
