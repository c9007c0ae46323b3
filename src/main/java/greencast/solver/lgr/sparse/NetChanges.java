package greencast.solver.lgr.sparse;

import java.util.Arrays;

/**
 * The changes to the multipliers since S2 last looked, logged by destination and then summed by
 * link. Invariant: after {@link #sum}, a link whose sums are not 0 is listed. One may come twice.
 */
final class NetChanges {
  int[] links = new int[0];
  int count;

  /** By change: its link and crossing side by side, and its amount. */
  private int[] log = new int[0];

  private double[] amounts = new double[0];
  private int logged;
  private final Prefetcher prefetcher = new Prefetcher();

  /** By destination: its stretch of the log. */
  private final int[] start;

  private final int[] end;

  /** By link, side by side: the change in Σ μ, and in how many multipliers are positive. */
  private final double[] sums;

  NetChanges(int nodes, int candidates) {
    start = new int[nodes];
    end = new int[nodes];
    sums = new double[2 * candidates];
  }

  /** Without a branch, for loops in which zeros cannot be foreseen. */
  static int oneIfZero(double value) {
    long bits = Double.doubleToRawLongBits(value);
    return (int) (~(bits | -bits) >>> 63);
  }

  void open(int destination) {
    start[destination] = logged;
  }

  void close(int destination) {
    end[destination] = logged;
  }

  /** Makes room for this many calls of {@link #add}. */
  void reserve(int more) {
    if (logged + more > amounts.length) {
      amounts = Arrays.copyOf(amounts, 2 * (logged + more));
      log = Arrays.copyOf(log, 2 * amounts.length);
      links = new int[amounts.length];
    }
  }

  /** The crossing is +1 where the multiplier left zero, −1 where it came to zero, and else 0. */
  void add(int link, double amount, int crossing) {
    log[2 * logged] = link;
    log[2 * logged + 1] = crossing;
    amounts[logged++] = amount;
  }

  /** Empties the log, of one update at most, into the sums, in this order of destinations. */
  void sum(int[] destinations) {
    prefetcher.fetch(log, 0, 2 * logged);
    prefetcher.fetch(amounts, 0, logged);
    if (sums.length < 8L * logged) { // the changes touch most of its cache lines
      prefetcher.fetch(sums, 0, sums.length);
    }
    int listed = 0;
    for (int destination : destinations) {
      for (int at = start[destination], stop = end[destination]; at < stop; at++) {
        int link = log[2 * at];
        links[listed] = link;
        listed += oneIfZero(sums[2 * link]);
        sums[2 * link] += amounts[at];
        sums[2 * link + 1] += log[2 * at + 1];
      }
      end[destination] = 0;
    }
    count = listed;
    logged = 0;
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
