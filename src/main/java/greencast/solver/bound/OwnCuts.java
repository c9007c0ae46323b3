package greencast.solver.bound;

import greencast.model.index.LinkModel;
import greencast.model.index.Links;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Each destination's own cut: the {@link Transmissions} that reach it. Its route has a first of
 * them, which is the source's, or has a parent outside the cut that feeds it in the cut's tier.
 *
 * <p>Invariant: bit i of a transmission's signature says whether it is in cut i. No arc is stored.
 */
final class OwnCuts {
  /** So that the signatures stay within 75 MB. Any subset of the cuts gives a valid bound. */
  private static final long MOST_SIGNATURE_BITS = 600_000_000;

  private record Cut(int tier, IntBuffer members) {}

  /** By cut. */
  final int[][] members;

  private final long[][] signature;

  /** By transmission: the words of its signature that are not empty. */
  private final int[][] words;

  /** By an arc's tier: the cuts of higher tiers, which it does not cross. */
  private final long[][] above;

  private long steps;

  /** Equal cuts are kept once, and those of near destinations share words. */
  OwnCuts(Transmissions graph) {
    LinkModel model = graph.model;
    Links links = model.outgoing(0);
    int[] inOrder =
        Arrays.stream(model.destinations()).map(links::bitOf).sorted().map(links::nodeAt).toArray();
    long stride = 1 + (long) inOrder.length * graph.count() / MOST_SIGNATURE_BITS;
    List<Cut> cuts =
        IntStream.range(0, inOrder.length)
            .filter(i -> i % stride == 0)
            .mapToObj(i -> cutOf(graph, inOrder[i]))
            .distinct()
            .toList();
    members = cuts.stream().map(cut -> cut.members().array()).toArray(int[][]::new);
    int length = (members.length + 63) >>> 6;
    signature = new long[graph.count()][length];
    above = new long[model.tiers()][length];
    for (int i = 0; i < members.length; i++) {
      for (int member : members[i]) {
        signature[member][i >>> 6] |= 1L << i;
      }
      for (int tier = 0; tier < cuts.get(i).tier(); tier++) {
        above[tier][i >>> 6] |= 1L << i;
      }
    }
    words =
        Arrays.stream(signature)
            .map(bits -> IntStream.range(0, length).filter(word -> bits[word] != 0).toArray())
            .toArray(int[][]::new);
  }

  private static Cut cutOf(Transmissions graph, int destination) {
    int tier = graph.model.tierOf(destination);
    return new Cut(
        tier,
        IntBuffer.wrap(
            Arrays.stream(graph.reachers[destination])
                .filter(arc -> Transmissions.tier(arc) >= tier)
                .map(Transmissions::parent)
                .sorted()
                .toArray()));
  }

  /**
   * The sum of the positive multipliers of a transmission's cuts that an arc does not cross, or
   * some value of at least {@code enough}.
   */
  double uncrossed(
      int transmission, int arc, double[] multipliers, long[] positive, double enough) {
    long[] own = signature[transmission];
    long[] parent = signature[Transmissions.parent(arc)];
    long[] higher = above[Transmissions.tier(arc)];
    double sum = 0;
    for (int word : words[transmission]) {
      for (long bits = own[word] & positive[word] & (parent[word] | higher[word]);
          bits != 0;
          bits &= bits - 1) {
        sum += multipliers[(word << 6) + Long.numberOfTrailingZeros(bits)];
        steps++;
      }
      if (sum >= enough) {
        break;
      }
    }
    steps += 2 + words[transmission].length;
    return sum;
  }

  /**
   * Takes 1 from each cut that a transmission crosses by an arc, which is negative for the
   * source's.
   */
  void cross(int transmission, int arc, int[] counts) {
    for (int word : words[transmission]) {
      long bits = signature[transmission][word];
      if (arc >= 0) {
        bits &=
            ~(signature[Transmissions.parent(arc)][word] | above[Transmissions.tier(arc)][word]);
      }
      for (; bits != 0; bits &= bits - 1) {
        counts[(word << 6) + Long.numberOfTrailingZeros(bits)]--;
        steps++;
      }
    }
  }

  /** The work done since the last call. */
  long takeSteps() {
    long taken = steps;
    steps = 0;
    return taken;
  }
}
