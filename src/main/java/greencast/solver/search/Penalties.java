package greencast.solver.search;

import greencast.model.index.Links;

/**
 * The few links whose weight is multiplied by 1 + μ in one search, chained by receiver. It is a
 * view of the caller's arrays, since a search looks at only a small part of them. A chain ends at a
 * negative entry.
 */
public final class Penalties {
  private final Links order;

  /** By a receiver's bit: its first entry. */
  private final ResettableTable first;

  private int start;
  private int[] next = new int[0];
  private int[] senderBitOf = next;
  private int[] link = next;
  private double[] mu = new double[0];

  public Penalties(Links links) {
    order = links;
    first = new ResettableTable(links.newBitSet().length * Long.SIZE);
  }

  /**
   * Replaces the penalties by a stretch of {@code values}, on the same stretch of {@code links}.
   * The last two arrays give each link's ends, as their places in a bit set.
   */
  public void set(
      int[] links, double[] values, int from, int to, int[] senderBits, int[] receiverBits) {
    int count = to - from;
    first.clear(count);
    if (next.length < count) {
      next = new int[2 * count];
    }
    link = links;
    mu = values;
    start = from;
    senderBitOf = senderBits;
    for (int entry = 0; entry < count; entry++) {
      int receiver = receiverBits[links[from + entry]];
      next[entry] = first.get(receiver);
      first.put(receiver, entry);
    }
  }

  public int first(int to) {
    return first.get(order.bitOf(to));
  }

  public int next(int entry) {
    return next[entry];
  }

  public int sender(int entry) {
    return order.nodeAt(senderBit(entry));
  }

  int senderBit(int entry) {
    return senderBitOf[link[start + entry]];
  }

  public double factor(int entry) {
    return 1 + mu[start + entry];
  }

  /** 1 for a link that has no penalty. */
  public double factor(int from, int to) {
    for (int entry = first(to); entry >= 0; entry = next[entry]) {
      if (senderBit(entry) == order.bitOf(from)) {
        return factor(entry);
      }
    }
    return 1;
  }
}
