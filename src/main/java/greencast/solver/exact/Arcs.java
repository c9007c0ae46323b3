package greencast.solver.exact;

import greencast.solver.bound.Dominance;
import greencast.solver.bound.Transmissions;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Arcs from a transmission to those that it can feed, in the order of their heads. A plan is a tree
 * of them from the root, and an arc costs what its head transmits. One tree is enough even with
 * mixed demands, since a tree of widest paths serves them all.
 */
final class Arcs {
  final Transmissions transmissions;
  final int[] tail;
  final int[] head;

  /** By arc: the highest tier that it carries. */
  final int[] tier;

  /** By transmission, and one more: where the arcs into it start. */
  final int[] firstInto;

  Arcs(Transmissions transmissions, int[] tail, int[] head, int[] tier) {
    this.transmissions = transmissions;
    this.tail = tail;
    this.head = head;
    this.tier = tier;
    firstInto = new int[transmissions.root + 1];
    for (int into : head) {
      firstInto[into + 1]++;
    }
    for (int at = 1; at < firstInto.length; at++) {
      firstInto[at] += firstInto[at - 1];
    }
  }

  /** From the lists of {@link Dominance#usefulArcs}. */
  static Arcs of(Transmissions all, int[][] byHead) {
    int[] packed = Arrays.stream(byHead).flatMapToInt(Arrays::stream).toArray();
    int[] head =
        IntStream.range(0, byHead.length)
            .flatMap(at -> Arrays.stream(byHead[at]).map(arc -> at))
            .toArray();
    return new Arcs(
        all,
        Arrays.stream(packed).map(Dominance::parent).toArray(),
        head,
        Arrays.stream(packed).map(Dominance::tier).toArray());
  }

  int count() {
    return head.length;
  }

  boolean isFed(int transmission) {
    return firstInto[transmission] < firstInto[transmission + 1];
  }

  /** Where the arcs into a node's transmissions start; they end where the next node's start. */
  int start(int node) {
    return firstInto[transmissions.first[node]];
  }

  /** These arcs alone, numbered anew in the same order. */
  Arcs only(int[] kept) {
    return new Arcs(transmissions, pick(tail, kept), pick(head, kept), pick(tier, kept));
  }

  static int[] pick(int[] values, int[] places) {
    int[] picked = new int[places.length];
    for (int i = 0; i < places.length; i++) {
      picked[i] = values[places[i]];
    }
    return picked;
  }
}
