package greencast.solver.search;

import greencast.model.index.Levels;
import greencast.model.index.LinkCursor;
import greencast.model.index.LinkModel;
import greencast.model.index.Links;
import greencast.solver.Context;
import java.util.Arrays;

/**
 * Grows a tree from the source over every node that can be reached, always attaching the node with
 * the least key. Of equal nodes the lowest index goes first, and a node keeps the first sender that
 * offered its key.
 */
public final class TreeGrower {
  /** What a sender offers a node for a link of some power. */
  public enum Key {
    /** Dijkstra: the power of the whole path. */
    PATH,
    /** Prim: the power of the link. */
    LINK,
    /** BIP: the power of the link, less what the sender already transmits. */
    INCREMENT
  }

  private final Links links;
  private final Levels levels;
  private final Key rule;
  private final MinHeap heap = new MinHeap();
  private final double[] key;
  private final int[] parent;
  private final int[] linkLevel;
  private final int[] level;
  private final long[] attached;

  public TreeGrower(LinkModel model, int tier, Key rule, Context context) {
    this.rule = rule;
    links = model.outgoing(tier);
    levels = model.levels();
    key = new double[model.size()];
    Arrays.fill(key, Double.POSITIVE_INFINITY);
    parent = new int[model.size()];
    Arrays.fill(parent, -1);
    linkLevel = new int[model.size()];
    level = new int[model.size()];
    attached = links.newBitSet();
    key[model.source()] = 0;
    heap.push(0, model.source());
    while (!heap.isEmpty()) {
      int node = heap.pop();
      if (!links.contains(attached, node)) {
        context.poll();
        attach(node);
      }
    }
  }

  /** By node; -1 for the source and for nodes out of reach. */
  public int[] parents() {
    return parent;
  }

  /** The key at which a node was attached. */
  public double key(int node) {
    return key[node];
  }

  private void attach(int node) {
    links.add(attached, node);
    int sender = parent[node];
    if (rule == Key.INCREMENT && sender >= 0 && linkLevel[node] > level[sender]) {
      level[sender] = linkLevel[node];
      offer(sender, -levels.power(level[sender]));
    }
    offer(node, rule == Key.PATH ? key[node] : 0);
  }

  private void offer(int sender, double base) {
    for (int shell = links.firstShell(sender); shell < links.firstShell(sender + 1); shell++) {
      double offer = Math.max(0, base + levels.power(links.shellLevel(shell)));
      for (LinkCursor open = links.inShell(shell); open.hasNextOutside(attached); ) {
        int node = open.next();
        if (offer < key[node]) {
          key[node] = offer;
          parent[node] = sender;
          linkLevel[node] = links.shellLevel(shell);
          heap.push(offer, node);
        }
      }
    }
  }
}
