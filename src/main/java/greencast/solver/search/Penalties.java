package greencast.solver.search;

import java.util.Arrays;

/**
 * The few links whose weight is multiplied by 1 + μ in one search, chained by receiver. It is a
 * view of the caller's arrays, since a search looks at only a small part of them.
 */
public final class Penalties {
  /** Ends a receiver's chain. */
  public static final int END = -1;

  private final int[] first;
  private int[] next = new int[0];
  private int[] senderOf = next;
  private int[] link = next;
  private double[] mu = new double[0];

  public Penalties(int nodes) {
    first = new int[nodes];
    Arrays.fill(first, END);
  }

  /** Replaces the penalties by {@code values} on the first {@code count} of {@code links}. */
  public void set(int[] links, double[] values, int count, int[] senders, int[] receivers) {
    Arrays.fill(first, END);
    if (next.length < count) {
      next = new int[2 * count];
    }
    link = links;
    mu = values;
    senderOf = senders;
    for (int entry = 0; entry < count; entry++) {
      int to = receivers[links[entry]];
      next[entry] = first[to];
      first[to] = entry;
    }
  }

  public int first(int to) {
    return first[to];
  }

  public int next(int entry) {
    return next[entry];
  }

  public int sender(int entry) {
    return senderOf[link[entry]];
  }

  public double factor(int entry) {
    return 1 + mu[entry];
  }

  /** 1 for a link that has no penalty. */
  public double factor(int from, int to) {
    for (int entry = first[to]; entry != END; entry = next[entry]) {
      if (sender(entry) == from) {
        return factor(entry);
      }
    }
    return 1;
  }
}
