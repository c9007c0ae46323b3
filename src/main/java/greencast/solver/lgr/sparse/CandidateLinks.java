package greencast.solver.lgr.sparse;

import greencast.model.index.LinkModel;
import greencast.model.index.Links;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Numbers the links that a path may use, once for each tier that they can serve. Its arrays name a
 * node by its bit, so near nodes share cache lines.
 *
 * <p>Invariant: the links into a node have consecutive numbers, and those from senders with fewer
 * hops to the source come first, so that a backward search heads for the source with no look-up.
 */
public final class CandidateLinks {
  /** The links of one tier. */
  static final class Tier {
    /** By bit, and one more: the number of the first link into it. */
    final int[] firstIn;

    /** By bit, and one more: where the links out of it start in the two arrays below. */
    final int[] firstOut;

    final int[] outLink;
    final int[] outTo;

    private Tier(int nodes, int links) {
      firstIn = new int[nodes + 1];
      firstOut = new int[nodes + 1];
      outLink = new int[links];
      outTo = new int[links];
    }
  }

  /** By link: the bits of its sender and its receiver. */
  final int[] from;

  final int[] to;
  final int[] bitOf;
  final int[] nodeAt;
  final Tier[] tiers;

  CandidateLinks(LinkModel model) {
    int count = IntStream.range(0, model.tiers()).map(t -> model.outgoing(t).count()).sum();
    from = new int[count];
    to = new int[count];
    bitOf = IntStream.range(0, model.size()).map(model.outgoing(0)::bitOf).toArray();
    nodeAt = IntStream.range(0, model.size()).map(model.outgoing(0)::nodeAt).toArray();
    tiers = new Tier[model.tiers()];
    for (int tier = 0, offset = 0; tier < tiers.length; tier++) {
      tiers[tier] = number(model, tier, offset);
      offset += model.outgoing(tier).count();
    }
  }

  private Tier number(LinkModel model, int tier, int offset) {
    Links outgoing = model.outgoing(tier);
    Tier numbered = new Tier(model.size(), outgoing.count());
    numbered.firstIn[0] = offset;
    for (int bit = 0; bit < nodeAt.length; bit++) {
      numbered.firstIn[bit + 1] = numbered.firstIn[bit] + degree(model.incoming(tier), bit);
      numbered.firstOut[bit + 1] = numbered.firstOut[bit] + degree(outgoing, bit);
    }
    int[] nextIn = numbered.firstIn.clone();
    Comparator<Integer> nearestFirst =
        Comparator.comparingLong(node -> Integer.toUnsignedLong(model.hops(tier, node)));
    for (int node : IntStream.range(0, model.size()).boxed().sorted(nearestFirst).toList()) {
      int out = numbered.firstOut[bitOf[node]];
      for (int at = outgoing.start(node), end = outgoing.start(node + 1); at < end; at++) {
        int receiver = bitOf[outgoing.target(at)];
        int link = nextIn[receiver]++;
        from[link] = bitOf[node];
        to[link] = receiver;
        numbered.outLink[out] = link;
        numbered.outTo[out++] = receiver;
      }
    }
    return numbered;
  }

  private int degree(Links links, int bit) {
    return links.start(nodeAt[bit] + 1) - links.start(nodeAt[bit]);
  }

  public int count() {
    return from.length;
  }

  public int sender(int link) {
    return nodeAt[from[link]];
  }

  public int receiver(int link) {
    return nodeAt[to[link]];
  }
}
