package greencast.solver.exact;

import greencast.model.index.LinkModel;
import greencast.model.index.Links;
import greencast.solver.bound.Bounds;
import greencast.solver.search.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Each node at each level that reaches someone new and costs no more than a known plan. They are
 * numbered by node, then level, and the number after the last is the {@link #root}.
 */
final class Transmissions {
  final LinkModel model;

  /** By node, and one more. */
  final int[] first;

  final int[] node;
  final int[] level;
  final double[] power;

  /** The source's parent. */
  final int root;

  Transmissions(LinkModel model, double knownPower) {
    this.model = model;
    first = new int[model.size() + 1];
    IntList nodes = new IntList();
    IntList levels = new IntList();
    for (int sender = 0; sender < model.size(); sender++) {
      for (int own : shellLevels(model, sender)) {
        if (Bounds.atMostWithinTolerance(model.levels().power(own), knownPower)) {
          nodes.add(sender);
          levels.add(own);
        }
      }
      first[sender + 1] = nodes.size();
    }
    node = nodes.toArray();
    level = levels.toArray();
    power = Arrays.stream(level).mapToDouble(model.levels()::power).toArray();
    root = node.length;
  }

  private static int[] shellLevels(LinkModel model, int sender) {
    return IntStream.range(0, model.tiers())
        .mapToObj(model::outgoing)
        .flatMapToInt(
            links ->
                IntStream.range(links.firstShell(sender), links.firstShell(sender + 1))
                    .map(links::shellLevel))
        .sorted()
        .distinct()
        .toArray();
  }

  /** The nodes that have a tier's data once a transmission has sent it, its sender included. */
  BitSet informed(int tier, int transmission) {
    int sender = node[transmission];
    Links links = model.outgoing(tier);
    BitSet informed = new BitSet();
    int end = links.firstLink(links.shellAbove(sender, level[transmission]));
    for (int link = links.start(sender); link < end; link++) {
      informed.set(links.target(link));
    }
    informed.set(sender);
    informed.set(model.source());
    return informed;
  }

  /** The transmissions that carry a tier's data to a node. */
  BitSet reaching(int tier, int receiver) {
    Links links = model.incoming(tier);
    BitSet reaching = new BitSet();
    for (int shell = links.firstShell(receiver); shell < links.firstShell(receiver + 1); shell++) {
      for (int link = links.firstLink(shell); link < links.firstLink(shell + 1); link++) {
        int sender = links.target(link);
        int at =
            Arrays.binarySearch(level, first[sender], first[sender + 1], links.shellLevel(shell));
        if (at >= 0) {
          reaching.set(at, first[sender + 1]);
        }
      }
    }
    return reaching;
  }
}
