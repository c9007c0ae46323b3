package greencast.solver.lgr.sparse;

import java.util.Arrays;

/**
 * The changes to the multipliers since S2 last looked, summed by link over the destinations.
 * Invariant: a link whose sums are not 0 is listed. One may come twice.
 */
final class NetChanges {
  int[] links = new int[0];
  int count;

  /** By link, side by side: the change in Σ μ, and in how many multipliers are positive. */
  private final double[] sums;

  NetChanges(int candidates) {
    sums = new double[2 * candidates];
  }

  /** Without a branch, for loops in which zeros cannot be foreseen. */
  static int oneIfZero(double value) {
    long bits = Double.doubleToRawLongBits(value);
    return (int) (~(bits | -bits) >>> 63);
  }

  /** Makes room for this many calls of {@link #add}. */
  void reserve(int more) {
    if (count + more > links.length) {
      links = Arrays.copyOf(links, 2 * (count + more));
    }
  }

  /** The crossing is +1 where the multiplier left zero, −1 where it came to zero, and else 0. */
  void add(int link, double amount, int crossing) {
    links[count] = link;
    count += oneIfZero(sums[2 * link]);
    sums[2 * link] += amount;
    sums[2 * link + 1] += crossing;
  }

  double amount(int link) {
    return sums[2 * link];
  }

  double positives(int link) {
    return sums[2 * link + 1];
  }

  void clear(int link) {
    sums[2 * link] = 0;
    sums[2 * link + 1] = 0;
  }
}
