package greencast.solver.lgr;

import greencast.solver.search.IntList;

/** S1's paths of one iteration, one destination after another. */
final class Paths {
  final IntList links = new IntList();

  /** For each of those links, its entry in the destination's row; negative if it has none. */
  final IntList entries = new IntList();

  /** By the destination's place in the group, and one more: where its path starts. */
  final int[] start;

  Paths(int destinations) {
    start = new int[destinations + 1];
  }
}
