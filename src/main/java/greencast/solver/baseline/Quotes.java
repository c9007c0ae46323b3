package greencast.solver.baseline;

import greencast.solver.search.MinHeap;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Finds the cheapest sender while pricing few of them.
 *
 * <p>Invariant: no sender's price is below its quote. A price may rise at any time, but the caller
 * must report whatever could lower one.
 */
final class Quotes {
  static final int NONE = -1;

  private static final double ROUNDING = 1e-9;

  private final double[] quote;
  private final int[] pricedIn;
  private final MinHeap heap = new MinHeap();
  private int round;

  Quotes(int senders) {
    quote = new double[senders];
    Arrays.fill(quote, Double.POSITIVE_INFINITY);
    pricedIn = new int[senders];
  }

  /** The sender is new, or its price may now be anything. */
  void forget(int sender) {
    set(sender, Double.NEGATIVE_INFINITY);
  }

  /** The sender's price may have fallen by up to this much. */
  void discount(int sender, double amount) {
    if (Double.isFinite(quote[sender])) {
      set(sender, quote[sender] - amount - ROUNDING * (amount + Math.abs(quote[sender])));
    }
  }

  /** The lowest of equally cheap senders, or {@code NONE} if every price is infinite. */
  int cheapest(IntToDoubleFunction price) {
    round++;
    while (heap.minKey() < Double.POSITIVE_INFINITY) {
      double key = heap.minKey();
      int sender = heap.pop();
      if (key == quote[sender]) {
        if (pricedIn[sender] == round) {
          return sender;
        }
        pricedIn[sender] = round;
        set(sender, price.applyAsDouble(sender));
      }
    }
    return NONE;
  }

  private void set(int sender, double value) {
    quote[sender] = value;
    heap.push(value, sender);
  }
}
