package greencast.solver.lgr.sparse;

import greencast.solver.search.IntList;
import greencast.solver.search.MinHeap;
import greencast.solver.search.ResettableTable;
import java.util.Arrays;

/**
 * One end of a {@link PlateauSearch}. A node's <i>rank</i> is the order in which it was settled.
 * Its labels are stored by rank, so that every search writes to the same few cache lines.
 */
final class SearchSide {
  static final int NONE = -1;

  /** By link: the bit that this side comes from, and the bit that it goes to. */
  final int[] near;

  final int[] far;

  /** By rank: the bit, its distance, the link that settled it, and the rank at its other end. */
  final int[] bit;

  final double[] distance;
  final int[] via;
  final int[] previous;

  /** By bit, once {@link #publish}ed: its distance or else infinity, and infinity or else 0. */
  final double[] distanceAt;

  final double[] barrier;
  private int published;

  final MinHeap heap = new MinHeap();
  int count;

  /** The ranks below this are below the plateau, and have made their offers to the heap. */
  int offered;

  double plateau;

  /** The rank whose offer was taken last, and which owes the heap its next. */
  int spent;

  private final ResettableTable ranks;

  SearchSide(int nodes, int[] near, int[] far) {
    this.near = near;
    this.far = far;
    ranks = new ResettableTable(nodes);
    bit = new int[nodes];
    distance = new double[nodes];
    via = new int[nodes];
    previous = new int[nodes];
    distanceAt = new double[nodes];
    Arrays.fill(distanceAt, Double.POSITIVE_INFINITY);
    barrier = new double[nodes];
  }

  void start(int origin) {
    while (published > 0) {
      distanceAt[bit[--published]] = Double.POSITIVE_INFINITY;
      barrier[bit[published]] = 0;
    }
    ranks.clear(bit.length);
    heap.clear();
    count = 0;
    offered = 0;
    spent = NONE;
    plateau = 0;
    settle(origin, NONE, NONE);
  }

  /** Negative for a bit that is not settled. */
  int rank(int at) {
    return ranks.get(at);
  }

  /** Puts a bit on the plateau, and returns its rank. */
  int settle(int at, int link, int fromRank) {
    int rank = count++;
    ranks.put(at, rank);
    bit[rank] = at;
    distance[rank] = plateau;
    via[rank] = link;
    previous[rank] = fromRank;
    return rank;
  }

  /** Most searches never leave their first plateau, so this waits until a scan needs it. */
  void publish() {
    for (; published < count; published++) {
      distanceAt[bit[published]] = distance[published];
      barrier[bit[published]] = Double.POSITIVE_INFINITY;
    }
  }

  /** Appends the links from a rank back to this side's origin. */
  void trace(int from, IntList path) {
    for (int rank = from; rank > 0; rank = previous[rank]) {
      path.add(via[rank]);
    }
  }
}
