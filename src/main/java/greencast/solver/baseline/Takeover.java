package greencast.solver.baseline;

import static greencast.solver.baseline.SheddingTree.NONE;

import greencast.model.index.Levels;
import greencast.model.index.LinkCursor;
import greencast.model.index.LinkModel;
import greencast.model.index.Links;
import greencast.solver.search.IntList;
import greencast.solver.search.MinHeap;
import java.util.Arrays;

/**
 * What others could shed as one sender's disc widens. A transmitter sheds power when the disc
 * covers its farthest children. The sender's ancestors are never taken, so no cycle can form.
 */
final class Takeover {
  private final LinkModel model;
  private final Links links;
  private final Levels levels;
  private final SheddingTree tree;

  /** Children that could be taken next, by the level that the sender would need. */
  private final MinHeap takeable = new MinHeap();

  private final IntList taken = new IntList();
  private final long[] disc;
  private final long[] ancestorMark;
  private long mark;
  private int sender;
  private double shed;

  Takeover(LinkModel model, SheddingTree tree) {
    this.model = model;
    this.tree = tree;
    links = model.outgoing(0);
    levels = model.levels();
    disc = links.newBitSet();
    ancestorMark = new long[model.size()];
  }

  /** Starts from an empty disc. */
  void begin(int newSender) {
    sender = newSender;
    shed = 0;
    mark++;
    takeable.clear();
    taken.clear();
    Arrays.fill(disc, 0);
  }

  /** Adds the sender's next shell to the disc, and returns all the power shed so far. */
  double widen(int shell) {
    for (LinkCursor nodes = links.inShell(shell); nodes.nextBlock(); ) {
      nodes.mark(disc);
    }
    for (LinkCursor children = links.inShell(shell); children.hasNextIn(tree.farthest); ) {
      int child = children.next();
      if (tree.parent(child) != sender) {
        takeFrom(child);
      }
    }
    while (takeable.minKey() <= links.shellLevel(shell)) {
      takeFrom(takeable.pop());
    }
    return shed;
  }

  /** The children taken so far; those of one parent come farthest first. */
  int[] taken() {
    return taken.toArray();
  }

  /** Takes a covered child and its nearer siblings while it can. */
  private void takeFrom(int first) {
    int child = first;
    while (child != NONE && links.contains(disc, child) && !isAncestor(child)) {
      taken.add(child);
      child = tree.nextSibling(child);
    }
    if (child != NONE && child != sender && !links.contains(disc, child)) {
      takeable.push(model.level(0, sender, child), child);
    }
    // A bystander that starts to send needs its parent to go on covering it.
    int floor = tree.parent(first) == tree.parent(sender) ? tree.linkLevel(sender) : 0;
    shed +=
        levels.power(Math.max(floor, tree.linkLevel(first)))
            - levels.power(Math.max(floor, tree.linkLevel(child)));
  }

  private boolean isAncestor(int node) {
    if (tree.firstChild(node) == NONE) {
      return false;
    }
    if (ancestorMark[sender] != mark) {
      for (int above = sender; above != NONE; above = tree.parent(above)) {
        ancestorMark[above] = mark;
      }
    }
    return ancestorMark[node] == mark;
  }
}
