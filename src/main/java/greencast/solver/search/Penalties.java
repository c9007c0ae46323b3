package greencast.solver.search;

import java.util.Arrays;

/** The few links whose weight is multiplied by more than 1 in one search, listed by receiver. */
public final class Penalties {
  /** Ends a receiver's list. */
  public static final int END = 0;

  private final int[] first;
  private int[] sender = new int[16];
  private int[] receiver = new int[16];
  private int[] next = new int[16];
  private double[] factor = new double[16];
  private int last = END;

  public Penalties(int nodes) {
    first = new int[nodes];
  }

  public void clear() {
    for (; last > END; last--) {
      first[receiver[last]] = END;
    }
  }

  public void add(int from, int to, double linkFactor) {
    if (++last == sender.length) {
      sender = Arrays.copyOf(sender, 2 * last);
      receiver = Arrays.copyOf(receiver, 2 * last);
      next = Arrays.copyOf(next, 2 * last);
      factor = Arrays.copyOf(factor, 2 * last);
    }
    sender[last] = from;
    receiver[last] = to;
    factor[last] = linkFactor;
    next[last] = first[to];
    first[to] = last;
  }

  public int first(int to) {
    return first[to];
  }

  public int next(int entry) {
    return next[entry];
  }

  public int sender(int entry) {
    return sender[entry];
  }

  public double factor(int entry) {
    return factor[entry];
  }

  /** 1 for a link that has no penalty. */
  public double factor(int from, int to) {
    for (int entry = first[to]; entry != END; entry = next[entry]) {
      if (sender[entry] == from) {
        return factor[entry];
      }
    }
    return 1;
  }
}
