package greencast.solver.exact;

import greencast.solver.search.IntList;
import greencast.solver.search.MinHeap;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Fixes variables by reduced cost. A plan costs at least the bound plus the surcharges of all its
 * nodes' choices, and none of those is negative.
 */
final class Surcharges {
  private final Arcs arcs;
  final double[] ofArc;
  final double[] ofSilence;

  Surcharges(Arcs arcs, double[] ofArc, double[] ofSilence) {
    this.arcs = arcs;
    this.ofArc = ofArc;
    this.ofSilence = ofSilence;
  }

  /** Adds the nodes whose silence costs more than the room that is left. */
  void addSenders(BitSet sending, double room) {
    for (int node = 0; node < ofSilence.length; node++) {
      if (ofSilence[node] > room) {
        sending.set(node);
      }
    }
  }

  /** The arcs on a path that fits the room, from the root to a transmission that may be a leaf. */
  int[] affordableArcs(BitSet leaves, double room) {
    BitSet root = new BitSet();
    root.set(arcs.transmissions.root);
    double[] before = distances(root, arcs.tail, arcs.head);
    double[] after = distances(leaves, arcs.head, arcs.tail);
    IntList kept = new IntList();
    for (int arc = 0; arc < arcs.count(); arc++) {
      if (before[arcs.tail[arc]] + ofArc[arc] + after[arcs.head[arc]] <= room) {
        kept.add(arc);
      }
    }
    return kept.toArray();
  }

  private double[] distances(BitSet starts, int[] from, int[] to) {
    double[] distance = new double[arcs.transmissions.root + 1];
    int[] first = new int[distance.length];
    int[] next = new int[from.length];
    Arrays.fill(first, -1);
    for (int arc = 0; arc < from.length; arc++) {
      next[arc] = first[from[arc]];
      first[from[arc]] = arc;
    }
    MinHeap heap = new MinHeap();
    Arrays.setAll(distance, at -> starts.get(at) ? 0 : Double.POSITIVE_INFINITY);
    starts.stream().forEach(start -> heap.push(0, start));
    while (!heap.isEmpty()) {
      double key = heap.minKey();
      int at = heap.pop();
      for (int arc = key > distance[at] ? -1 : first[at]; arc >= 0; arc = next[arc]) {
        if (key + ofArc[arc] < distance[to[arc]]) {
          distance[to[arc]] = key + ofArc[arc];
          heap.push(distance[to[arc]], to[arc]);
        }
      }
    }
    return distance;
  }
}
