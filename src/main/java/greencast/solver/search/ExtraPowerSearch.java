package greencast.solver.search;

import greencast.model.index.Levels;
import greencast.model.index.LinkCursor;
import greencast.model.index.LinkModel;
import greencast.model.index.Links;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Dijkstra's search backward from one node to the nodes already served. A link weighs the extra
 * power that its sender needs, times its penalty.
 *
 * <p>All silent senders in one shell cost the same, so the heap holds shells, and one bit operation
 * settles 64 of them. Transmitting senders and penalised links are relaxed one by one.
 */
final class ExtraPowerSearch {
  // A heap item is a node, shifted left, and one of these.
  private static final int SENDER = 0;
  private static final int PAID_SHELL = 1;
  private static final int SILENT_SHELL = 2;

  /** Costs this close are ties: sums of the same powers differ with their order. */
  static final double TIE = 1 + 1e-12;

  /** By node: its cost to the target, the next node on that path, and the level that takes. */
  final double[] cost;

  final int[] next;
  final int[] needs;

  /** Bit set of the nodes whose cost is final; by node, the order in which they became so. */
  final long[] settled;

  final int[] rank;

  /** The served nodes that tie for the least cost. */
  final IntList starts = new IntList();

  long shellsWalked;

  private final PartialSolution partial;
  private final LinkModel model;
  private final int[] paidLevel;
  private final long[] transmitting;
  private final Levels levels;
  private final Penalties penalties;
  private final MinHeap heap = new MinHeap();
  private final IntList touched = new IntList();
  private final IntList unexpanded = new IntList();
  private final int[] paidShell;
  private final int[] silentShell;
  private final long[] penalised;
  private Links links;
  private long[] maybeServed;
  private int tier;
  private int settledCount;
  private double limit;

  ExtraPowerSearch(PartialSolution partial, Penalties penalties) {
    this.partial = partial;
    model = partial.model();
    paidLevel = partial.levels();
    transmitting = partial.transmitting();
    this.penalties = penalties;
    int nodes = model.size();
    levels = model.levels();
    links = model.incoming(0);
    maybeServed = partial.maybeServed(0);
    cost = new double[nodes];
    Arrays.fill(cost, Double.POSITIVE_INFINITY);
    next = new int[nodes];
    needs = new int[nodes];
    rank = new int[nodes];
    paidShell = new int[nodes];
    silentShell = new int[nodes];
    settled = links.newBitSet();
    penalised = links.newBitSet();
  }

  void run(int target, int targetTier, IntPredicate mayRelay, double budget) {
    reset(targetTier);
    limit = budget;
    touched.add(target);
    cost[target] = 0;
    settle(target);
    expand(unexpanded.pop());
    while (!heap.isEmpty() && heap.minKey() <= limit) {
      double key = heap.minKey();
      int item = heap.pop();
      int node = item >>> 2;
      switch (item & 3) {
        case PAID_SHELL -> relaxPaid(node, key);
        case SILENT_SHELL -> settleSilent(node, key);
        default -> {
          if (!links.contains(settled, node)) {
            settle(node);
          }
        }
      }
      while (!unexpanded.isEmpty()) {
        int relay = unexpanded.pop();
        if (starts.isEmpty() && mayRelay.test(relay)) {
          expand(relay);
        } else {
          cost[relay] = Double.POSITIVE_INFINITY;
        }
      }
    }
  }

  private void reset(int targetTier) {
    while (!touched.isEmpty()) {
      int node = touched.pop();
      cost[node] = Double.POSITIVE_INFINITY;
      settled[links.bitOf(node) >>> 6] = 0;
    }
    tier = targetTier;
    links = model.incoming(tier);
    maybeServed = partial.maybeServed(tier);
    heap.clear();
    starts.clear();
    settledCount = 0;
  }

  private void settle(int node) {
    links.add(settled, node);
    rank[node] = settledCount++;
    if (isServed(node)) {
      starts.add(node);
      limit = Math.min(limit, cost[node] * TIE);
    } else {
      unexpanded.add(node);
    }
  }

  private boolean isServed(int node) {
    return links.contains(maybeServed, node) && partial.isServed(tier, node);
  }

  private void expand(int node) {
    for (int entry = penalties.first(node); entry >= 0; entry = penalties.next(entry)) {
      int bit = penalties.senderBit(entry);
      if ((settled[bit >>> 6] & (1L << bit)) == 0) {
        int sender = links.nodeAt(bit);
        boolean oneRadius = levels.count() == 2;
        int level = oneRadius ? 1 : model.level(tier, sender, node);
        relax(sender, node, level, penalties.factor(entry));
      }
    }
    paidShell[node] = links.firstShell(node);
    if (partial.topLevel() > 0) {
      relaxPaid(node, cost[node]);
    }
    queueSilent(node, links.firstShell(node));
  }

  /** Relaxes the transmitting senders of each shell in which one could cost as little as now. */
  private void relaxPaid(int node, double now) {
    double mostPaid = levels.power(partial.topLevel());
    for (int shell = paidShell[node]; shell < links.firstShell(node + 1); shell++) {
      shellsWalked++;
      double least = cost[node] + (levels.power(links.shellLevel(shell)) - mostPaid);
      if (least > now) {
        paidShell[node] = shell;
        push(least, node, PAID_SHELL);
        return;
      }
      for (LinkCursor senders = links.inShell(shell); senders.nextBlock(); ) {
        senders.keep(transmitting).drop(settled);
        while (senders.hasNext()) {
          int sender = senders.next();
          int level = links.shellLevel(shell);
          if (improves(sender, cost[node] + extraPower(sender, level))) { // no factor is below 1
            relax(sender, node, level, penalties.factor(sender, node));
          }
        }
      }
    }
  }

  private void relax(int sender, int node, int level, double factor) {
    double through = cost[node] + extraPower(sender, level) * factor;
    if (improves(sender, through)) {
      label(sender, through, node, level);
      push(through, sender, SENDER);
      if (isServed(sender)) {
        limit = Math.min(limit, through * TIE);
      }
    }
  }

  private boolean improves(int sender, double through) {
    return through < cost[sender] && through <= limit;
  }

  private double extraPower(int sender, int level) {
    return level <= paidLevel[sender] ? 0 : levels.power(level) - levels.power(paidLevel[sender]);
  }

  /** Queues the first shell from here on that still has an unsettled sender. */
  private void queueSilent(int node, int from) {
    for (int shell = from; shell < links.firstShell(node + 1); shell++) {
      shellsWalked++;
      double key = cost[node] + levels.power(links.shellLevel(shell));
      if (key > limit) {
        return;
      }
      if (links.inShell(shell).hasNextOutside(settled)) {
        silentShell[node] = shell;
        push(key, node, SILENT_SHELL);
        return;
      }
    }
  }

  private void settleSilent(int node, double key) {
    int shell = silentShell[node];
    markPenalised(node, shell);
    for (LinkCursor senders = links.inShell(shell); senders.nextBlock(); ) {
      senders.drop(settled).drop(transmitting).drop(penalised);
      if (!starts.isEmpty()) {
        senders.keep(maybeServed);
      }
      while (senders.hasNext()) {
        int sender = senders.next();
        label(sender, key, node, links.shellLevel(shell));
        settle(sender);
      }
    }
    queueSilent(node, shell + 1);
  }

  /** Only the words of this shell come out right, and only they are read. */
  private void markPenalised(int node, int shell) {
    links.clearAround(penalised, shell, shell + 1);
    for (int entry = penalties.first(node); entry >= 0; entry = penalties.next(entry)) {
      int bit = penalties.senderBit(entry);
      penalised[bit >>> 6] |= 1L << bit;
    }
  }

  private void label(int sender, double through, int node, int level) {
    touched.add(sender);
    cost[sender] = through;
    next[sender] = node;
    needs[sender] = level;
  }

  private void push(double key, int node, int kind) {
    if (key <= limit) {
      heap.push(key, node << 2 | kind);
    }
  }
}
