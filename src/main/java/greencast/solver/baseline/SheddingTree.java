package greencast.solver.baseline;

import greencast.model.index.LinkModel;
import greencast.model.index.Links;
import java.util.Arrays;

/**
 * The growing tree of MIP3S. A <i>child</i> is a destination or leads to one. A <i>bystander</i> is
 * any other node in a transmitter's disc: it has a parent and may start a path, but nobody keeps up
 * power for its sake.
 *
 * <p>Invariant: each transmitter's children are listed farthest first, its level is what the first
 * needs, and {@code farthest} holds exactly those first children.
 */
final class SheddingTree {
  static final int NONE = -1;

  // Bit sets, which only this class writes.
  final long[] uncovered;
  final long[] bystanders;
  final long[] transmitters;
  final long[] farthest;
  final long[] missingDestinations;

  private final LinkModel model;
  private final Links links;
  private final int[] parent;
  private final int[] linkLevel;
  private final int[] firstChild;
  private final int[] nextSibling;

  SheddingTree(LinkModel model) {
    this.model = model;
    links = model.outgoing(0);
    parent = new int[model.size()];
    Arrays.fill(parent, NONE);
    firstChild = parent.clone();
    nextSibling = parent.clone();
    linkLevel = new int[model.size()];
    bystanders = links.newBitSet();
    transmitters = links.newBitSet();
    farthest = links.newBitSet();
    missingDestinations = model.destinationSet(0);
    uncovered = links.newBitSet();
    Arrays.fill(uncovered, -1L);
    links.remove(uncovered, model.source());
  }

  int[] parents() {
    return parent;
  }

  int parent(int node) {
    return parent[node];
  }

  int firstChild(int sender) {
    return firstChild[sender];
  }

  int nextSibling(int child) {
    return nextSibling[child];
  }

  /** The level at which a node's parent covers it, and 0 for {@code NONE}. */
  int linkLevel(int node) {
    return node == NONE ? 0 : linkLevel[node];
  }

  int level(int sender) {
    return linkLevel(firstChild[sender]);
  }

  boolean lacksDestinations() {
    return Arrays.stream(missingDestinations).anyMatch(word -> word != 0);
  }

  /** Makes a child of a node that is nobody's child. */
  void adopt(int sender, int child) {
    cover(sender, child, model.level(0, sender, child));
    links.remove(bystanders, child);
    links.remove(missingDestinations, child);
    int before = NONE;
    int after = firstChild[sender];
    while (linkLevel(after) > linkLevel[child]) {
      before = after;
      after = nextSibling[after];
    }
    nextSibling[child] = after;
    setSuccessor(sender, before, child);
  }

  /** Makes a bystander of a child. */
  void disown(int child) {
    int before = NONE;
    for (int at = firstChild[parent[child]]; at != child; at = nextSibling[at]) {
      before = at;
    }
    setSuccessor(parent[child], before, nextSibling[child]);
    links.add(bystanders, child);
  }

  /** Makes a bystander of a node that is nobody's child. */
  void cover(int sender, int node, int level) {
    parent[node] = sender;
    linkLevel[node] = level;
    links.remove(uncovered, node);
    links.add(bystanders, node);
  }

  void uncover(int bystander) {
    parent[bystander] = NONE;
    links.remove(bystanders, bystander);
    links.add(uncovered, bystander);
  }

  private void setSuccessor(int sender, int before, int child) {
    if (before != NONE) {
      nextSibling[before] = child;
      return;
    }
    if (firstChild[sender] != NONE) {
      links.remove(farthest, firstChild[sender]);
    }
    firstChild[sender] = child;
    if (child != NONE) {
      links.add(farthest, child);
    }
    links.set(transmitters, sender, child != NONE);
  }
}
