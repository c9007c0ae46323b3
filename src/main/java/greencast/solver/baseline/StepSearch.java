package greencast.solver.baseline;

import greencast.model.index.Levels;
import greencast.model.index.LinkCursor;
import greencast.model.index.LinkModel;
import greencast.model.index.Links;
import greencast.solver.Context;
import greencast.solver.search.IntList;
import greencast.solver.search.MinHeap;
import java.util.Arrays;

/**
 * Finds the cheapest step of MIP3S: a path from a covered node, over uncovered ones, to a missing
 * destination. The first hop costs its extra power less what it lets others shed, and may go higher
 * than the path needs in order to shed more. Each later hop costs its power.
 *
 * <p>This is Dijkstra's search from many senders, each of which enters only when its quote is due.
 * A late sender may lower a node's cost, and that node is then expanded again.
 */
final class StepSearch {
  private final Links links;
  private final Levels levels;
  private final SheddingTree tree;
  private final Quotes quotes;
  private final Takeover takeover;
  private final Context context;

  // By uncovered node: its cost, the node before it, and the level at which that one sends.
  private final double[] cost;
  private final int[] previous;
  private final int[] sentAt;

  // By shell of the sender being priced, counted from its first.
  private final double[] hopPrice;
  private final int[] hopLevel;

  private final double[] bandPrice;
  private final MinHeap relays = new MinHeap();
  private final IntList labelled = new IntList();
  private final IntList priced = new IntList();
  private double best;
  private int destination;

  StepSearch(LinkModel model, SheddingTree tree, Quotes quotes, Context context) {
    this.tree = tree;
    this.quotes = quotes;
    this.context = context;
    links = model.outgoing(0);
    levels = model.levels();
    takeover = new Takeover(model, tree);
    cost = new double[model.size()];
    Arrays.fill(cost, Double.POSITIVE_INFINITY);
    previous = new int[model.size()];
    sentAt = new int[model.size()];
    hopPrice = new double[model.size()];
    hopLevel = new int[model.size()];
    bandPrice = new double[quotes.bands()];
  }

  /** Whether there is a step. Of equally cheap ones it keeps the first that it meets. */
  boolean run() {
    best = Double.POSITIVE_INFINITY;
    relays.clear();
    while (Math.min(quotes.least(), relays.minKey()) < best) {
      context.poll();
      double relayCost = relays.minKey();
      if (quotes.least() <= relayCost) {
        startFrom(quotes.pop());
      } else {
        int relay = relays.pop();
        if (relayCost == cost[relay]) {
          expand(relay);
        }
      }
    }
    while (!priced.isEmpty()) {
      quotes.putBack(priced.pop(), best);
    }
    while (!labelled.isEmpty()) {
      cost[labelled.pop()] = Double.POSITIVE_INFINITY;
    }
    return best < Double.POSITIVE_INFINITY;
  }

  double price() {
    return best;
  }

  /** The step's nodes, from its covered sender to its destination. */
  int[] path() {
    IntList backward = new IntList();
    int node = destination;
    for (; links.contains(tree.uncovered, node); node = previous[node]) {
      backward.add(node);
    }
    backward.add(node);
    int[] path = new int[backward.size()];
    Arrays.setAll(path, i -> backward.get(path.length - 1 - i));
    return path;
  }

  /** The level of the step's first hop. */
  int firstLevel() {
    return sentAt[path()[1]];
  }

  private void startFrom(int sender) {
    priced.add(sender);
    int first = links.firstShell(sender);
    int count = priceFirstHops(sender);
    // A shell is reached by the cheapest level at or above its own.
    for (int i = count - 2; i >= 0; i--) {
      if (hopPrice[i + 1] < hopPrice[i]) {
        hopPrice[i] = hopPrice[i + 1];
        hopLevel[i] = hopLevel[i + 1];
      }
    }
    for (int i = 0; i < count && hopPrice[i] < best; i++) {
      offer(sender, hopLevel[i], first + i, hopPrice[i]);
    }
  }

  /** Prices the shells that might beat the best step so far, and returns how many those are. */
  private int priceFirstHops(int sender) {
    int lastBand = quotes.lastBandBelow(sender, best);
    int first = links.firstShell(sender);
    int end = links.shellAbove(sender, Quotes.topLevel(lastBand));
    int firstUseful = first;
    while (firstUseful < end && !links.inShell(firstUseful).hasNextIn(tree.uncovered)) {
      firstUseful++;
    }
    int count = firstUseful < end ? end - first : 0;
    double paid = levels.power(tree.level(sender));
    Arrays.fill(bandPrice, Double.POSITIVE_INFINITY);
    takeover.begin(sender);
    for (int i = 0; i < count; i++) {
      double shed = takeover.widen(first + i);
      hopLevel[i] = links.shellLevel(first + i);
      hopPrice[i] =
          first + i < firstUseful
              ? Double.POSITIVE_INFINITY
              : levels.power(hopLevel[i]) - paid - shed;
      int band = Quotes.band(hopLevel[i]);
      bandPrice[band] = Math.min(bandPrice[band], hopPrice[i]);
    }
    for (int band = 0; band <= lastBand; band++) {
      quotes.raise(sender, band, bandPrice[band]);
    }
    return count;
  }

  private void expand(int relay) {
    for (int shell = links.firstShell(relay); shell < links.firstShell(relay + 1); shell++) {
      int level = links.shellLevel(shell);
      double price = cost[relay] + levels.power(level);
      if (price >= best) {
        return;
      }
      offer(relay, level, shell, price);
    }
  }

  private void offer(int sender, int level, int shell, double price) {
    for (LinkCursor nodes = links.inShell(shell); nodes.hasNextIn(tree.uncovered); ) {
      int node = nodes.next();
      if (price < cost[node]) {
        if (cost[node] == Double.POSITIVE_INFINITY) {
          labelled.add(node);
        }
        cost[node] = price;
        previous[node] = sender;
        sentAt[node] = level;
        if (links.contains(tree.missingDestinations, node)) {
          best = price;
          destination = node;
          return;
        }
        relays.push(price, node);
      }
    }
  }
}
