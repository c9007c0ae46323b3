package greencast.solver.baseline;

import greencast.model.index.LinkModel;
import greencast.solver.search.MinHeap;
import java.util.Arrays;

/**
 * Floors under the prices of the steps that each sender could start, so that a search prices few of
 * them. A price may rise at any time, but the caller must report whatever lowers one.
 *
 * <p>A sender has a floor for each <i>band</i> of levels, and each band is twice as wide as the one
 * before. A change far from a sender thus touches only its dearest steps.
 */
final class Quotes {
  private final double[][] floors;

  /** By sender: its least floor, or infinity while it is out of the queue. */
  private final double[] queuedAt;

  private final MinHeap queue = new MinHeap();

  Quotes(LinkModel model) {
    floors = new double[model.size()][band(model.levels().count() - 1) + 1];
    queuedAt = new double[model.size()];
    for (int node = 0; node < model.size(); node++) {
      withdraw(node);
    }
    forget(model.source());
  }

  static int band(int level) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(level);
  }

  static int topLevel(int band) {
    return (1 << band) - 1;
  }

  int bands() {
    return floors[0].length;
  }

  /** The sender is new, or its prices may now be anything. */
  void forget(int sender) {
    Arrays.fill(floors[sender], Double.NEGATIVE_INFINITY);
    enqueue(sender, Double.NEGATIVE_INFINITY);
  }

  /** The node can start no step. */
  void withdraw(int node) {
    Arrays.fill(floors[node], Double.POSITIVE_INFINITY);
    queuedAt[node] = Double.POSITIVE_INFINITY;
  }

  /** The sender's prices from this level up may have fallen by as much as this. */
  void discount(int sender, int level, double amount) {
    double[] floor = floors[sender];
    double least = Double.POSITIVE_INFINITY;
    for (int band = band(level); band < floor.length; band++) {
      floor[band] -= amount;
      least = Math.min(least, floor[band]);
    }
    enqueue(sender, least);
  }

  /** The sender's prices from this level up may now be as low as this. */
  void lower(int sender, int level, double price) {
    double[] floor = floors[sender];
    for (int band = band(level); band < floor.length; band++) {
      floor[band] = Math.min(floor[band], price);
    }
    enqueue(sender, price);
  }

  /** The least floor of any queued sender. */
  double least() {
    while (!queue.isEmpty() && queue.minKey() != queuedAt[queue.peek()]) {
      queue.pop();
    }
    return queue.minKey();
  }

  /** Takes the sender that {@link #least} spoke of out of the queue, until {@link #putBack}. */
  int pop() {
    int sender = queue.pop();
    queuedAt[sender] = Double.POSITIVE_INFINITY;
    return sender;
  }

  /** The last band in which a sender could beat a price. */
  int lastBandBelow(int sender, double price) {
    int band = bands() - 1;
    while (band > 0 && floors[sender][band] >= price) {
      band--;
    }
    return band;
  }

  /** No step of a popped sender in this band costs less than this. */
  void raise(int sender, int band, double price) {
    floors[sender][band] = Math.max(floors[sender][band], price);
  }

  /** Queues a popped sender again, none of whose steps costs less than this. */
  void putBack(int sender, double price) {
    double least = Double.POSITIVE_INFINITY;
    for (int band = 0; band < bands(); band++) {
      raise(sender, band, price);
      least = Math.min(least, floors[sender][band]);
    }
    enqueue(sender, least);
  }

  private void enqueue(int sender, double floor) {
    if (floor < queuedAt[sender]) {
      queuedAt[sender] = floor;
      queue.push(floor, sender);
    }
  }
}
