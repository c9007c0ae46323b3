package greencast.solver.plus;

import greencast.model.index.LinkCursor;
import greencast.model.index.LinkModel;
import greencast.model.index.Links;
import greencast.solver.search.IntList;
import java.util.Arrays;

/**
 * The transmitters that carry one tier, as a tree that can be edited locally and rolled back.
 *
 * <p>Invariant: a transmitter's parent covers it, and parents never form a cycle; one with no
 * parent is the source or an <i>orphan</i>. The tier is served exactly when there is no orphan and
 * no uncovered destination. A change takes time in proportion to the links that it switches.
 */
final class Backbone {
  static final int NONE = -1;

  final Links outgoing;
  final Links incoming;

  /** By node: the level that this tier relies on. */
  final int[] level;

  // Bit sets. The source always counts as covered.
  final long[] transmitting;
  final long[] covered;
  final long[] uncoveredDestinations;
  final long[] orphans;

  /** Destinations that became uncovered and nodes that became orphans; some may be mended since. */
  final IntList newlyUncovered = new IntList();

  final IntList newlyOrphaned = new IntList();

  /** Transmitters that may have more power than they need; some are listed twice. */
  final IntList maybeSpare = new IntList();

  /** A count of the work done on this tier. */
  long shellsWalked;

  private final int source;
  private final long[] destinations;
  private final long[] coveredOnce;
  private final int[] parent;

  /** By bit: how many transmitters cover that node, and their XOR, which names a sole one. */
  private final int[] coverCount;

  private final int[] coverXor;

  /** By node: {@code version} if known to hang from the source, its negative if known not to. */
  private final long[] attachedIn;

  private long version = 1;

  /** Triples of node, old level and old parent. */
  private final IntList journal = new IntList();

  private final PaidLevels paid;

  Backbone(LinkModel model, int tier, PaidLevels paid) {
    this.paid = paid;
    outgoing = model.outgoing(tier);
    incoming = model.incoming(tier);
    source = model.source();
    level = paid.levelsOf(tier);
    destinations = model.destinationSet(tier);
    uncoveredDestinations = destinations.clone();
    transmitting = outgoing.newBitSet();
    covered = outgoing.newBitSet();
    coveredOnce = outgoing.newBitSet();
    orphans = outgoing.newBitSet();
    parent = new int[model.size()];
    Arrays.fill(parent, NONE);
    coverCount = new int[model.size()];
    coverXor = new int[model.size()];
    attachedIn = new long[model.size()];
    coverCount[outgoing.bitOf(source)] = 2;
    outgoing.add(covered, source);
  }

  /** Sets a node's level. Children that it no longer covers become orphans, as does a new node. */
  void setLevel(int node, int to) {
    int from = level[node];
    if (to == 0 && parent[node] != NONE) {
      maybeSpare.add(parent[node]);
    }
    record(node);
    write(node, to, to == 0 ? NONE : parent[node]);
    if (to > from) {
      maybeSpare.add(node);
    }
    for (LinkCursor ring = between(node, from, to); ring.hasNextIn(transmitting); ) {
      int other = ring.next();
      if (to < from && parent[other] == node) {
        setParent(other, NONE);
      } else if (to > from && parent[other] != NONE) {
        maybeSpare.add(parent[other]);
      }
    }
  }

  /** The nodes that one of two levels serves and the other does not. */
  private LinkCursor between(int node, int one, int other) {
    int from = outgoing.shellAbove(node, Math.min(one, other));
    int to = outgoing.shellAbove(node, Math.max(one, other));
    shellsWalked += to - from;
    return outgoing.inShells(from, to);
  }

  void setParent(int node, int to) {
    if (parent[node] != NONE && to != NONE) {
      maybeSpare.add(parent[node]);
    }
    record(node);
    write(node, level[node], to);
  }

  private void record(int node) {
    journal.add(node);
    journal.add(level[node]);
    journal.add(parent[node]);
  }

  int parent(int node) {
    return parent[node];
  }

  int coverCount(int node) {
    return coverCount[outgoing.bitOf(node)];
  }

  int mark() {
    return journal.size();
  }

  void undoTo(int mark) {
    while (journal.size() > mark) {
      int oldParent = journal.pop();
      int oldLevel = journal.pop();
      write(journal.pop(), oldLevel, oldParent);
    }
  }

  /** Makes the changes so far final. */
  void commit() {
    journal.clear();
  }

  void clearWork() {
    newlyUncovered.clear();
    newlyOrphaned.clear();
    maybeSpare.clear();
  }

  private void write(int node, int to, int toParent) {
    version++;
    int from = level[node];
    if (to != from) {
      for (LinkCursor ring = between(node, from, to); ring.nextBlock(); ) {
        if (to > from) {
          cover(node, ring.index(), ring.bits());
        } else {
          uncover(node, ring.index(), ring.bits());
        }
      }
      level[node] = to;
      outgoing.set(transmitting, node, to > 0);
      paid.update(node);
    }
    parent[node] = toParent;
    boolean isOrphan = to > 0 && toParent == NONE && node != source;
    outgoing.set(orphans, node, isOrphan);
    if (isOrphan) {
      newlyOrphaned.add(node);
    }
  }

  private void cover(int sender, int index, long nodes) {
    int last = NONE;
    for (long bits = nodes & coveredOnce[index] & destinations[index];
        bits != 0;
        bits &= bits - 1) {
      int sole = coverXor[(index << 6) + Long.numberOfTrailingZeros(bits)];
      if (sole != last) {
        maybeSpare.add(sole);
        last = sole;
      }
    }
    for (long bits = nodes; bits != 0; bits &= bits - 1) {
      int bit = (index << 6) + Long.numberOfTrailingZeros(bits);
      coverCount[bit]++;
      coverXor[bit] ^= sender;
    }
    coveredOnce[index] = (coveredOnce[index] & ~nodes) | (nodes & ~covered[index]);
    covered[index] |= nodes;
    uncoveredDestinations[index] &= ~nodes;
  }

  private void uncover(int sender, int index, long nodes) {
    long lost = nodes & coveredOnce[index];
    long once = 0;
    for (long bits = nodes; bits != 0; bits &= bits - 1) {
      int bit = (index << 6) + Long.numberOfTrailingZeros(bits);
      coverXor[bit] ^= sender;
      once |= (long) (((--coverCount[bit] ^ 1) - 1) >>> 31) << bit;
    }
    coveredOnce[index] = (coveredOnce[index] & ~nodes) | once;
    covered[index] &= ~lost;
    lost &= destinations[index];
    uncoveredDestinations[index] |= lost;
    for (; lost != 0; lost &= lost - 1) {
      newlyUncovered.add(outgoing.nodeAt((index << 6) + Long.numberOfTrailingZeros(lost)));
    }
  }

  /** Whether a node is the source, or a transmitter whose parents lead to it. */
  boolean isAttached(int node) {
    int top = node;
    while (Math.abs(attachedIn[top]) != version && parent[top] != NONE) {
      top = parent[top];
    }
    boolean attached = top == source || attachedIn[top] == version;
    for (int below = node; below != top; below = parent[below]) {
      attachedIn[below] = attached ? version : -version;
    }
    return attached;
  }

  /** An attached transmitter that covers this node, or {@code NONE}. */
  int feeder(int node) {
    int bit = incoming.bitOf(node);
    if (coverCount[bit] <= 1) {
      return coverCount[bit] == 1 && isAttached(coverXor[bit]) ? coverXor[bit] : NONE;
    }
    int left = coverCount[bit];
    int unseen = coverXor[bit];
    for (int shell = incoming.firstShell(node); shell < incoming.firstShell(node + 1); shell++) {
      shellsWalked++;
      for (LinkCursor senders = incoming.inShell(shell); senders.hasNextIn(transmitting); ) {
        int sender = senders.next();
        if (level[sender] >= incoming.shellLevel(shell)) {
          if (isAttached(sender)) {
            return sender;
          }
          unseen ^= sender;
          // The source's count is raised by no transmitter, so its XOR names none.
          if (--left == 1 && node != source) {
            return isAttached(unseen) ? unseen : NONE;
          }
        }
      }
    }
    return NONE;
  }

  /** Whether a shell that its node serves holds a destination that no one else covers. */
  boolean isSoleCover(int shell) {
    for (LinkCursor nodes = outgoing.inShell(shell); nodes.nextBlock(); ) {
      if (nodes.keep(coveredOnce).keep(destinations).hasNext()) {
        return true;
      }
    }
    return false;
  }

  /**
   * The uncovered destinations and the orphans, which count twice, in a run of one node's shells.
   */
  int needsIn(int fromShell, int toShell) {
    shellsWalked += toShell - fromShell;
    int needs = 0;
    for (LinkCursor nodes = outgoing.inShells(fromShell, toShell); nodes.nextBlock(); ) {
      needs += nodes.countIn(uncoveredDestinations) + 2 * nodes.countIn(orphans);
    }
    return needs;
  }
}
