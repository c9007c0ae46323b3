package greencast.solver.lgr.sparse;

import greencast.model.index.LinkModel;
import greencast.solver.search.IntList;
import java.util.Arrays;

/**
 * Dijkstra's search backward to the source, for networks small enough that a node's senders fit in
 * a few words.
 *
 * <p>Zero links are followed breadth first, 64 at a time. Only when they are used up are positive
 * links relaxed, and then all the nearest nodes are settled at once, since many tie. Invariant: the
 * queue holds the settled nodes by distance.
 */
final class MatrixSearch implements PathSearch {
  private static final int MOST_NODES = 256;
  private static final int MOST_LINKS = 3000;
  private static final int NONE = -1;

  private final CandidateLinks links;
  private final Multipliers mu;
  private final int source;
  private final int words;

  /** By tier and then receiver: the bit set of its senders. */
  private final long[][] senders;

  /** The same for this search, without the links whose multiplier is positive. */
  private final long[] freeSenders;

  /** The row's entries, chained by receiver. */
  private final int[] firstEntry;

  private final int[] nextEntry;

  /** By bit: its distance so far, as the bits of a double, and the next bit on that path. */
  private final long[] distance;

  private final int[] next;

  private final long[] settled;

  /** The bits that a positive link has given a distance. */
  private final long[] offered;

  private final int[] queue;
  private int count;
  private MultiplierRow row;

  MatrixSearch(LinkModel model, Multipliers mu) {
    links = mu.links();
    this.mu = mu;
    source = links.bitOf[model.source()];
    int nodes = model.size();
    words = (nodes + Long.SIZE - 1) / Long.SIZE;
    senders = new long[links.tiers.length][nodes * words];
    for (int tier = 0; tier < senders.length; tier++) {
      int[] firstIn = links.tiers[tier].firstIn;
      for (int link = firstIn[0]; link < firstIn[nodes]; link++) {
        flip(senders[tier], link);
      }
    }
    freeSenders = new long[nodes * words];
    firstEntry = new int[nodes];
    nextEntry = new int[links.count()];
    distance = new long[nodes];
    next = new int[nodes];
    settled = new long[words];
    offered = new long[words];
    queue = new int[nodes];
    row = mu.row(model.destinations()[0]);
  }

  /**
   * It reads the whole row and settles most nodes, so elsewhere {@link PlateauSearch} is faster.
   */
  static boolean suits(CandidateLinks links) {
    return links.bitOf.length <= MOST_NODES && links.count() <= MOST_LINKS;
  }

  private void flip(long[] matrix, int link) {
    int sender = links.from[link];
    matrix[links.to[link] * words + (sender >>> 6)] ^= 1L << sender;
  }

  @Override
  public double shortestPath(int destination, int destinationTier, IntList path) {
    row = mu.row(destination);
    int target = links.bitOf[destination];
    start(destinationTier, target);
    for (int walked = 0, relaxed = 0; (settled[source >>> 6] & (1L << source)) == 0; ) {
      if (walked < count) {
        followZeroLinks(queue[walked++]);
      } else {
        while (relaxed < count) {
          relaxPositiveLinks(queue[relaxed++]);
        }
        settleNearest();
      }
    }
    for (int bit = source; bit != target; bit = next[bit]) {
      path.add(linkBetween(bit, next[bit], destinationTier));
    }
    return Double.longBitsToDouble(distance[source]);
  }

  @Override
  public int entry(int link) {
    int entry = firstEntry[links.to[link]];
    while (entry != NONE && row.link(entry) != link) {
      entry = nextEntry[entry];
    }
    return entry;
  }

  private void start(int tier, int target) {
    System.arraycopy(senders[tier], 0, freeSenders, 0, freeSenders.length);
    Arrays.fill(firstEntry, NONE);
    for (int entry = 0; entry < row.size(); entry++) {
      int link = row.link(entry);
      flip(freeSenders, link);
      nextEntry[entry] = firstEntry[links.to[link]];
      firstEntry[links.to[link]] = entry;
    }
    Arrays.fill(distance, Long.MAX_VALUE);
    Arrays.fill(settled, 0);
    Arrays.fill(offered, 0);
    distance[target] = 0;
    count = 0;
    settle(target);
  }

  private void settle(int bit) {
    settled[bit >>> 6] |= 1L << bit;
    queue[count++] = bit;
  }

  private void followZeroLinks(int receiver) {
    for (int word = 0; word < words; word++) {
      long fresh = freeSenders[receiver * words + word] & ~settled[word];
      for (; fresh != 0; fresh &= fresh - 1) {
        int sender = word * Long.SIZE + Long.numberOfTrailingZeros(fresh);
        distance[sender] = distance[receiver];
        next[sender] = receiver;
        settle(sender);
      }
    }
  }

  private void relaxPositiveLinks(int receiver) {
    double rest = Double.longBitsToDouble(distance[receiver]);
    for (int entry = firstEntry[receiver]; entry != NONE; entry = nextEntry[entry]) {
      int sender = links.from[row.link(entry)];
      long change = Double.doubleToRawLongBits(rest + row.value(entry)) - distance[sender];
      long ifShorter = change >> 63; // a mask, since a branch here cannot be foreseen
      distance[sender] += change & ifShorter;
      next[sender] += (receiver - next[sender]) & (int) ifShorter;
      offered[sender >>> 6] |= 1L << sender;
    }
  }

  /** Gathers the nearest at the end of the queue, and starts again at a nearer one, by masks. */
  private void settleNearest() {
    long least = Long.MAX_VALUE;
    int end = count;
    for (int word = 0; word < words; word++) {
      for (long open = offered[word] & ~settled[word]; open != 0; open &= open - 1) {
        int bit = word * Long.SIZE + Long.numberOfTrailingZeros(open);
        long change = distance[bit] - least;
        int ifNearer = (int) (change >> 63);
        least += change & ifNearer;
        end -= (end - count) & ifNearer;
        queue[end] = bit;
        end += (int) ((change - 1) >>> 63); // keeps it if it is no farther
      }
    }
    if (end == count) {
      throw new IllegalStateException("no path to node " + links.nodeAt[queue[0]]);
    }
    while (count < end) {
      settle(queue[count]);
    }
  }

  private int linkBetween(int sender, int receiver, int tier) {
    int link = links.tiers[tier].firstIn[receiver];
    while (links.from[link] != sender) {
      link++;
    }
    return link;
  }
}
