package greencast.solver.lgr;

import greencast.model.LinkModel;
import greencast.model.Links;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Numbers the links that a path may use, once for each tier that they can serve.
 *
 * <p>Invariant: the links into a node have consecutive numbers, and those from senders with fewer
 * hops to the source come first, so that a backward search heads for the source with no look-up.
 */
final class CandidateLinks {
  final int[] sender;
  final int[] receiver;

  /** By tier and node: where the links into it start and end. Near nodes have near numbers. */
  final int[][] firstIn;

  final int[][] endIn;

  /** By tier: the number of each of the model's outgoing links. */
  final int[][] numberOfOutgoing;

  CandidateLinks(LinkModel model) {
    int count = IntStream.range(0, model.tiers()).map(t -> model.outgoing(t).count()).sum();
    sender = new int[count];
    receiver = new int[count];
    firstIn = new int[model.tiers()][model.size()];
    endIn = new int[model.tiers()][];
    numberOfOutgoing = new int[model.tiers()][];
    for (int tier = 0, offset = 0; tier < model.tiers(); tier++) {
      number(model, tier, offset);
      offset += model.outgoing(tier).count();
    }
  }

  private void number(LinkModel model, int tier, int offset) {
    Links outgoing = model.outgoing(tier);
    Links incoming = model.incoming(tier);
    for (int node : incoming.nodeAt) {
      firstIn[tier][node] = offset;
      offset += incoming.start(node + 1) - incoming.start(node);
    }
    numberOfOutgoing[tier] = new int[outgoing.count()];
    endIn[tier] = firstIn[tier].clone();
    Comparator<Integer> nearestFirst =
        Comparator.comparingLong(node -> Integer.toUnsignedLong(model.hops(tier, node)));
    for (int from : IntStream.range(0, model.size()).boxed().sorted(nearestFirst).toList()) {
      for (int link = outgoing.start(from), end = outgoing.start(from + 1); link < end; link++) {
        int number = endIn[tier][outgoing.target[link]]++;
        numberOfOutgoing[tier][link] = number;
        sender[number] = from;
        receiver[number] = outgoing.target[link];
      }
    }
  }

  int count() {
    return sender.length;
  }
}
