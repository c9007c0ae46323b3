package greencast.solver.exact;

import greencast.solver.search.IntList;
import greencast.solver.search.WorkBudget;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Widens a cut into one that a fractional plan enters too little, by a maximum flow. Any superset
 * of a cut without the root is a cut, so the flow's rounding cannot make a false one.
 */
final class Separator {
  private static final double NEGLIGIBLE = 0.003;
  private static final double ENOUGH = 0.9;
  private static final int UNSEEN = -2;
  private static final int START = -1;

  private final WorkBudget effort;
  private final int root;

  // Edge 2i is an arc with a share, and edge 2i + 1 its reverse. They are listed by their heads.
  private final int[] firstInto;
  private final int[] nextInto;
  private final int[] from;
  private final int[] tier;
  private final double[] capacity;
  private final double[] residual;

  /** By transmission: the edge by which it leads towards the cut. */
  private final int[] onward;

  private final IntList seen = new IntList();

  Separator(Arcs arcs, double[] share, WorkBudget effort) {
    this.effort = effort;
    root = arcs.transmissions.root;
    int edges = 2 * (int) Arrays.stream(share).filter(part -> part > NEGLIGIBLE).count();
    firstInto = new int[root + 1];
    Arrays.fill(firstInto, -1);
    nextInto = new int[edges];
    from = new int[edges];
    tier = new int[edges];
    capacity = new double[edges];
    residual = new double[edges];
    onward = new int[root + 1];
    Arrays.fill(onward, UNSEEN);
    for (int arc = 0, edge = 0; arc < share.length; arc++) {
      if (share[arc] > NEGLIGIBLE) {
        capacity[edge] = share[arc];
        link(edge++, arcs.tail[arc], arcs.head[arc], arcs.tier[arc]);
        link(edge++, arcs.head[arc], arcs.tail[arc], arcs.tier[arc]);
      }
    }
  }

  private void link(int edge, int tail, int head, int edgeTier) {
    from[edge] = tail;
    tier[edge] = edgeTier;
    nextInto[edge] = firstInto[head];
    firstInto[head] = edge;
  }

  /** The smallest of the least entered cuts around this one; null if all are entered enough. */
  @Nullable Cut violatedAround(Cut goal) {
    for (int edge = 0; edge < residual.length; edge++) {
      residual[edge] = tier[edge] >= goal.tier() ? capacity[edge] : 0;
    }
    effort.spend(residual.length);
    int[] starts = goal.inside().stream().filter(at -> firstInto[at] >= 0).toArray();
    for (double flow = 0; flow < ENOUGH; flow += augment()) {
      if (!reachesRoot(starts)) {
        BitSet inside = (BitSet) goal.inside().clone();
        for (int i = 0; i < seen.size(); i++) {
          inside.set(seen.get(i));
        }
        return new Cut(inside, goal.tier());
      }
    }
    return null;
  }

  private boolean reachesRoot(int[] starts) {
    while (!seen.isEmpty()) {
      onward[seen.pop()] = UNSEEN;
    }
    for (int start : starts) {
      onward[start] = START;
      seen.add(start);
    }
    long steps = 0;
    for (int i = 0; i < seen.size() && onward[root] == UNSEEN; i++) {
      for (int edge = firstInto[seen.get(i)]; edge >= 0; edge = nextInto[edge]) {
        steps += 6;
        if (onward[from[edge]] == UNSEEN && residual[edge] > NEGLIGIBLE) {
          onward[from[edge]] = edge;
          seen.add(from[edge]);
        }
      }
    }
    effort.spend(steps);
    return onward[root] != UNSEEN;
  }

  private double augment() {
    double amount = 1;
    for (int edge = onward[root]; edge != START; edge = onward[from[edge ^ 1]]) {
      amount = Math.min(amount, residual[edge]);
    }
    for (int edge = onward[root]; edge != START; edge = onward[from[edge ^ 1]]) {
      residual[edge] -= amount;
      residual[edge ^ 1] += amount;
    }
    return amount;
  }
}
