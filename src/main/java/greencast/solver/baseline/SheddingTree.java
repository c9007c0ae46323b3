package greencast.solver.baseline;

import greencast.model.index.Levels;
import greencast.model.index.LinkCursor;
import greencast.model.index.LinkModel;
import greencast.model.index.Links;
import greencast.solver.Context;
import greencast.solver.search.IntList;
import greencast.solver.search.MinHeap;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The tree of MIP3S. A step raises one attached sender to a level that covers a new node. Another
 * transmitter sheds power when the sender's disc covers its farthest children and none of them is
 * an ancestor of the sender. Equal prices go to the lowest sender, then the lowest level.
 *
 * <p>Invariant: each transmitter's children are listed farthest first, its level is what the first
 * needs, and {@code farthest} holds exactly those first children.
 */
final class SheddingTree {
  private static final int NONE = -1;

  private final LinkModel model;
  private final Links links;
  private final Levels levels;
  private final int[] parent;
  private final int[] linkLevel;
  private final int[] firstChild;
  private final int[] nextSibling;
  private final long[] unattached;
  private final long[] farthest;

  /** By node: no earlier shell has an unattached node. */
  private final int[] openShell;

  private double totalPower;

  /** Children that the sender being priced could take next, by the level that it would need. */
  private final MinHeap takeable = new MinHeap();

  /** Bit set of the nodes that the sender being priced covers, at the level being tried. */
  private final long[] disc;

  private final IntList taken = new IntList();
  private final int[] ancestorMark;
  private int mark;
  private int markedSender = NONE;

  private final Quotes quotes;

  /** By sender: the shell at which it was cheapest when last priced. */
  private final int[] bestShell;

  SheddingTree(LinkModel model) {
    this.model = model;
    links = model.outgoing(0);
    levels = model.levels();
    parent = new int[model.size()];
    Arrays.fill(parent, NONE);
    firstChild = parent.clone();
    nextSibling = parent.clone();
    linkLevel = new int[model.size()];
    quotes = new Quotes(model.size());
    bestShell = new int[model.size()];
    ancestorMark = new int[model.size()];
    openShell = IntStream.rangeClosed(0, model.size()).map(links::firstShell).toArray();
    farthest = links.newBitSet();
    disc = links.newBitSet();
    unattached = links.newBitSet();
    Arrays.fill(unattached, -1L);
    links.remove(unattached, model.source());
    quotes.forget(model.source());
  }

  int[] grow(Context context) {
    for (int sender = cheapestSender(); sender != Quotes.NONE; sender = cheapestSender()) {
      context.poll();
      step(sender, bestShell[sender]);
    }
    return parent;
  }

  private int cheapestSender() {
    return quotes.cheapest(
        sender ->
            advanceOpenShell(sender)
                ? price(sender, links.firstShell(sender + 1) - 1, false)
                : Double.POSITIVE_INFINITY);
  }

  private boolean advanceOpenShell(int sender) {
    int end = links.firstShell(sender + 1);
    int shell = openShell[sender];
    while (shell < end && links.countIn(unattached, shell, shell + 1) == 0) {
      shell++;
    }
    openShell[sender] = shell;
    return shell < end;
  }

  /** A sender's least price up to a shell; to {@code collect}, lists the children that it takes. */
  private double price(int sender, int lastShell, boolean collect) {
    double paid = levels.power(level(sender));
    double saving = 0;
    double least = Double.POSITIVE_INFINITY;
    takeable.clear();
    int shell = links.firstShell(sender);
    for (; shell <= lastShell; shell++) {
      int level = links.shellLevel(shell);
      double extra = levels.power(level) - paid;
      if (!collect && extra - totalPower > least) {
        break;
      }
      for (LinkCursor nodes = links.inShell(shell); nodes.nextBlock(); ) {
        nodes.mark(disc);
      }
      for (LinkCursor children = links.inShell(shell); children.hasNextIn(farthest); ) {
        int child = children.next();
        if (parent[child] != sender) {
          saving += take(sender, child, collect);
        }
      }
      while (takeable.minKey() <= level) {
        saving += take(sender, takeable.pop(), collect);
      }
      double price = extra - saving;
      if (shell >= openShell[sender] && price < least) {
        least = price;
        bestShell[sender] = shell;
      }
    }
    links.clearAround(disc, links.firstShell(sender), shell);
    return least;
  }

  /** Takes a covered child and its nearer siblings while it can; returns the power shed. */
  private double take(int sender, int from, boolean collect) {
    int child = from;
    for (; child != NONE; child = nextSibling[child]) {
      if (!links.contains(disc, child)) {
        int needed = child == sender ? levels.count() : model.level(0, sender, child);
        if (needed < levels.count()) {
          takeable.push(needed, child);
        }
        break;
      }
      if (isAncestor(child, sender)) {
        break;
      }
      if (collect) {
        taken.add(child);
      }
    }
    return levels.power(linkLevel[from]) - (child == NONE ? 0 : levels.power(linkLevel[child]));
  }

  private boolean isAncestor(int node, int sender) {
    if (firstChild[node] == NONE) {
      return false;
    }
    if (markedSender != sender) {
      markedSender = sender;
      mark++;
      for (int above = sender; above != NONE; above = parent[above]) {
        ancestorMark[above] = mark;
      }
    }
    return ancestorMark[node] == mark;
  }

  private void step(int sender, int lastShell) {
    taken.clear();
    price(sender, lastShell, true);
    double extra = levels.power(links.shellLevel(lastShell)) - levels.power(level(sender));
    int[] shedders =
        Arrays.stream(taken.toArray()).map(child -> parent[child]).distinct().toArray();
    // Only children whose leaving lowers their parent's level move: the rest save nothing.
    int[] levelAfter = new int[taken.size()];
    for (int i = 0; i < taken.size(); i++) {
      int child = taken.get(i);
      setFirstChild(parent[child], nextSibling[child]);
    }
    for (int i = 0; i < taken.size(); i++) {
      levelAfter[i] = level(parent[taken.get(i)]);
    }
    for (int i = taken.size() - 1; i >= 0; i--) {
      int child = taken.get(i);
      adopt(linkLevel[child] > levelAfter[i] ? sender : parent[child], child);
    }
    for (int i = 0; i < taken.size(); i++) {
      if (parent[taken.get(i)] == sender) {
        forgetQuotes(taken.get(i));
      }
    }
    for (int link = links.start(sender); link < links.firstLink(lastShell + 1); link++) {
      int node = links.target(link);
      if (links.contains(unattached, node)) {
        links.remove(unattached, node);
        quotes.forget(node);
        adopt(sender, node);
      }
    }
    markedSender = NONE;
    quotes.forget(sender);
    discountAround(sender, extra);
    // With its farthest children gone, the rest of a node's power may be free for others to shed.
    Arrays.stream(shedders).forEach(node -> discountAround(node, levels.power(level(node))));
  }

  /** Only a sender that reaches a transmitter's farthest child can save anything on it. */
  private void discountAround(int transmitter, double mostSaved) {
    int child = firstChild[transmitter];
    if (child != NONE) {
      Links incoming = model.incoming(0);
      for (int link = incoming.start(child); link < incoming.start(child + 1); link++) {
        quotes.discount(incoming.target(link), mostSaved);
      }
    }
  }

  /** A subtree that moved has other ancestors, and so other children that it may take. */
  private void forgetQuotes(int root) {
    IntList below = new IntList();
    below.add(root);
    while (!below.isEmpty()) {
      int node = below.pop();
      quotes.forget(node);
      for (int child = firstChild[node]; child != NONE; child = nextSibling[child]) {
        below.add(child);
      }
    }
  }

  private void adopt(int sender, int child) {
    parent[child] = sender;
    linkLevel[child] = model.level(0, sender, child);
    int before = NONE;
    int after = firstChild[sender];
    while (after != NONE && linkLevel[after] > linkLevel[child]) {
      before = after;
      after = nextSibling[after];
    }
    nextSibling[child] = after;
    if (before == NONE) {
      setFirstChild(sender, child);
    } else {
      nextSibling[before] = child;
    }
  }

  private void setFirstChild(int sender, int child) {
    totalPower -= levels.power(level(sender));
    if (firstChild[sender] != NONE) {
      links.remove(farthest, firstChild[sender]);
    }
    firstChild[sender] = child;
    if (child != NONE) {
      links.add(farthest, child);
    }
    totalPower += levels.power(level(sender));
  }

  private int level(int sender) {
    return firstChild[sender] == NONE ? 0 : linkLevel[firstChild[sender]];
  }
}
