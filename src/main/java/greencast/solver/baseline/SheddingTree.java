package greencast.solver.baseline;

import greencast.model.Levels;
import greencast.model.LinkModel;
import greencast.model.Links;
import greencast.solver.Context;
import greencast.solver.search.IntList;
import greencast.solver.search.MinHeap;
import java.util.Arrays;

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
  private static final double ROUNDING = 1e-9;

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

  private final IntList frontier = new IntList();
  private double totalPower;

  /** Children that the sender being priced could take next, by the level that it would need. */
  private final MinHeap takeable = new MinHeap();

  private final IntList taken = new IntList();
  private final int[] ancestorMark;
  private int mark;
  private int markedSender = NONE;

  /**
   * Spares most senders from being priced at most steps. No sender's price is below its floor less
   * the drift, which sums the most by which each step could have added to anyone's saving.
   */
  private final double[] floor;

  private double drift;

  private double bestPrice;
  private int bestSender;
  private int bestShell;

  SheddingTree(LinkModel model) {
    this.model = model;
    links = model.outgoing(0);
    levels = model.levels();
    parent = new int[model.size()];
    Arrays.fill(parent, NONE);
    firstChild = parent.clone();
    nextSibling = parent.clone();
    linkLevel = new int[model.size()];
    floor = new double[model.size()];
    Arrays.fill(floor, Double.NEGATIVE_INFINITY);
    ancestorMark = new int[model.size()];
    openShell = links.firstShell.clone();
    farthest = links.newBitSet();
    unattached = links.newBitSet();
    Arrays.fill(unattached, -1L);
    links.remove(unattached, model.source());
    frontier.add(model.source());
  }

  int[] grow(Context context) {
    while (true) {
      context.poll();
      bestPrice = Double.POSITIVE_INFINITY;
      for (int i = frontier.size() - 1; i >= 0; i--) {
        int sender = frontier.get(i);
        if (floor[sender] - drift * (1 + ROUNDING) > bestPrice) {
          continue;
        }
        if (advanceOpenShell(sender)) {
          floor[sender] = price(sender, links.firstShell[sender + 1] - 1, false) + drift;
        } else {
          frontier.swapOut(i);
        }
      }
      if (frontier.isEmpty()) {
        return parent;
      }
      step(bestSender, bestShell);
    }
  }

  private boolean advanceOpenShell(int sender) {
    int end = links.firstShell[sender + 1];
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
    for (int shell = links.firstShell[sender]; shell <= lastShell; shell++) {
      int level = links.shellLevel[shell];
      double extra = levels.power(level) - paid;
      if (!collect && extra - totalPower > least) {
        break;
      }
      for (int word = links.firstWord[shell]; word < links.firstWord[shell + 1]; word++) {
        int index = links.wordIndex[word];
        for (long bits = links.wordBits[word] & farthest[index]; bits != 0; bits &= bits - 1) {
          int child = links.lowestNode(index, bits);
          if (parent[child] != sender) {
            saving += take(sender, child, level, collect);
          }
        }
      }
      while (takeable.minKey() <= level) {
        saving += take(sender, takeable.pop(), level, collect);
      }
      double price = extra - saving;
      if (shell >= openShell[sender] && price < least) {
        least = price;
        if (price < bestPrice || (price == bestPrice && sender < bestSender)) {
          bestPrice = price;
          bestSender = sender;
          bestShell = shell;
        }
      }
    }
    return least;
  }

  /** Takes a covered child and its nearer siblings while it can; returns the power shed. */
  private double take(int sender, int from, int level, boolean collect) {
    int child = from;
    for (; child != NONE; child = nextSibling[child]) {
      int needed = child == sender ? levels.count() : model.level(0, sender, child);
      if (needed > level) {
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
    drift += levels.power(links.shellLevel[lastShell]) - levels.power(level(sender));
    floor[sender] = Double.NEGATIVE_INFINITY;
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
      if (linkLevel[child] > levelAfter[i]) {
        // With this child gone, the rest of its parent's power may be free for others to shed.
        drift += levels.power(levelAfter[i]);
        adopt(sender, child);
      } else {
        adopt(parent[child], child);
      }
    }
    for (int i = 0; i < taken.size(); i++) {
      if (parent[taken.get(i)] == sender) {
        forgetFloors(taken.get(i));
      }
    }
    for (int link = links.start(sender); link < links.firstLink[lastShell + 1]; link++) {
      int node = links.target[link];
      if (links.contains(unattached, node)) {
        links.remove(unattached, node);
        frontier.add(node);
        adopt(sender, node);
      }
    }
    markedSender = NONE;
  }

  /** A subtree that moved has other ancestors, and so other children that it may take. */
  private void forgetFloors(int root) {
    IntList below = new IntList();
    below.add(root);
    while (!below.isEmpty()) {
      int node = below.pop();
      floor[node] = Double.NEGATIVE_INFINITY;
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
