package greencast.solver.baseline;

import greencast.model.index.LinkModel;
import java.io.Serializable;
import java.util.Arrays;

/** The result of a first phase: a tree pruned to the group, and the radii that cover its links. */
final class CoverageTree implements Serializable {
  private static final long serialVersionUID = 1;

  private final int[] parent;
  private final double[] radius;

  CoverageTree(LinkModel coverage, int[] parents) {
    parent = new int[parents.length];
    Arrays.fill(parent, -1);
    int[] level = new int[parents.length];
    for (int destination : coverage.destinations()) {
      for (int node = destination; parents[node] >= 0 && parent[node] < 0; node = parents[node]) {
        int sender = parents[node];
        parent[node] = sender;
        level[sender] = Math.max(level[sender], coverage.level(0, sender, node));
      }
    }
    radius = coverage.levels().radii(level);
  }

  /** -1 for the source and for nodes outside the tree. */
  int parent(int node) {
    return parent[node];
  }

  double radius(int node) {
    return radius[node];
  }

  /** The tree's nodes from the source outward, each node's children by ascending index. */
  int[] breadthFirst(int source) {
    int[] firstChild = new int[parent.length];
    int[] nextSibling = new int[parent.length];
    Arrays.fill(firstChild, -1);
    for (int node = parent.length - 1; node >= 0; node--) {
      if (parent[node] >= 0) {
        nextSibling[node] = firstChild[parent[node]];
        firstChild[parent[node]] = node;
      }
    }
    int[] order = new int[parent.length];
    order[0] = source;
    int count = 1;
    for (int head = 0; head < count; head++) {
      for (int child = firstChild[order[head]]; child >= 0; child = nextSibling[child]) {
        order[count++] = child;
      }
    }
    return Arrays.copyOf(order, count);
  }
}
