package greencast.model;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An instance renumbered so that nothing is left of the order in which its nodes were listed.
 * Algorithms break ties by node number, and a listing can tell them what they should not know: a
 * generated group comes first.
 *
 * <p>The source is node 0. The others follow by a hash of the seed and their id, so two nodes keep
 * their order in every network of one seed.
 */
@Internal
public final class Ranking {
  private final Instance listed;
  private final Instance ranked;
  private final long seed;

  /** By rank: the node's number as listed. */
  private final int[] order;

  Ranking(Instance listed, long seed) {
    this.listed = listed;
    this.seed = seed;
    order = order(listed, seed);
    boolean inOrder = IntStream.range(0, order.length).allMatch(rank -> order[rank] == rank);
    ranked = inOrder ? listed : listed.reordered(order);
  }

  private static int[] order(Instance instance, long seed) {
    List<String> ids = instance.network().ids();
    long salt = SeededRandom.of(seed, "ranks").nextLong();
    long[] hash = new long[ids.size()];
    Arrays.setAll(hash, node -> SeededRandom.hash(salt, ids.get(node)));
    Integer[] nodes = new Integer[ids.size()];
    Arrays.setAll(nodes, node -> node);
    nodes[instance.source()] = 0;
    nodes[0] = instance.source();
    Comparator<Integer> byHash = Comparator.comparingLong(node -> hash[node]);
    Arrays.sort(nodes, 1, nodes.length, byHash.thenComparing(node -> ids.get(node)));
    return Arrays.stream(nodes).mapToInt(Integer::intValue).toArray();
  }

  /** Where each node stands in an order of them all. */
  static int[] places(int[] order) {
    int[] places = new int[order.length];
    for (int place = 0; place < order.length; place++) {
      places[order[place]] = place;
    }
    return places;
  }

  public Instance listed() {
    return listed;
  }

  public Instance ranked() {
    return ranked;
  }

  long seed() {
    return seed;
  }

  /** A solution of the ranked instance, in the numbers of the listed one. */
  public Solution asListed(Solution solution) {
    return ranked == listed ? solution : solution.renumbered(order);
  }

  /** Nodes of the ranked instance, in the numbers of the listed one and ascending. */
  int[] asListed(int[] nodes) {
    return Arrays.stream(nodes).map(rank -> order[rank]).sorted().toArray();
  }
}
