package greencast.solver.bound;

import greencast.model.index.LinkModel;
import greencast.model.index.Links;
import greencast.solver.search.IntList;
import greencast.solver.search.WorkBudget;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The transmissions (node, level) that an optimal solution might use, and who may feed each.
 *
 * <p>Some optimal solution is a tree of widest paths in which no level can be lowered. There every
 * transmission but the source's has one parent, and its outermost receivers include one that the
 * parent does not reach as well. An <i>arc</i> is such a parent, packed with the highest tier in
 * which it reaches the child's node.
 */
final class Transmissions {
  private static final int TIER_BITS = 7;
  private static final long MOST_REACHERS = 12_000_000;

  /** Beyond this many arcs, all levels of a node share one list, and none is struck from it. */
  private static final long MOST_OWN_ARCS = 5_000_000;

  final LinkModel model;
  final NodeLevels levels;

  /** By transmission. */
  final int[] node;

  final int[][] arcs;

  /** By node: the transmissions that reach it, packed as arcs. */
  final int[][] reachers;

  private Transmissions(LinkModel model, NodeLevels levels, WorkBudget effort) {
    this.model = model;
    this.levels = levels;
    node = new int[levels.level.length];
    reachers = new int[model.size()][];
    arcs = new int[node.length][];
    long count = 0;
    for (int v = 0; v < model.size(); v++) {
      reachers[v] = reachersOf(v);
      Arrays.fill(node, levels.first[v], levels.first[v + 1], v);
      Arrays.fill(arcs, levels.first[v], levels.first[v + 1], reachers[v]);
      count += (long) levels.count(v) * reachers[v].length;
      effort.spend(4L * reachers[v].length);
    }
    if (count <= MOST_OWN_ARCS) {
      strikeIdleArcs(effort);
    }
  }

  /** Null if there would be too many. */
  static @Nullable Transmissions of(LinkModel model, NodeLevels levels, WorkBudget effort) {
    Links links = model.outgoing(0);
    long reachers = 0;
    for (int v = 0; v < model.size(); v++) {
      for (int t = levels.first[v]; t < levels.first[v + 1] && reachers <= MOST_REACHERS; t++) {
        reachers += links.firstLink(links.shellAbove(v, levels.level[t])) - links.start(v);
      }
    }
    return reachers > MOST_REACHERS ? null : new Transmissions(model, levels, effort);
  }

  static int parent(int arc) {
    return arc >>> TIER_BITS;
  }

  static int tier(int arc) {
    return arc & ((1 << TIER_BITS) - 1);
  }

  int count() {
    return node.length;
  }

  private int[] reachersOf(int receiver) {
    IntList found = new IntList();
    Links links = model.incoming(0);
    int end = receiver == model.source() ? 0 : links.shellAbove(receiver, levels.top);
    for (int shell = links.firstShell(receiver); shell < end; shell++) {
      for (int link = links.firstLink(shell); link < links.firstLink(shell + 1); link++) {
        int sender = links.target(link);
        int tier = 0;
        for (int t = levels.first[sender] + levels.rank(sender, links.shellLevel(shell));
            t < levels.first[sender + 1];
            t++) {
          while (tier + 1 < model.tiers()
              && model.level(tier + 1, sender, receiver) <= levels.level[t]) {
            tier++;
          }
          found.add((t << TIER_BITS) | tier);
        }
      }
    }
    return found.toArray();
  }

  /** Strikes each parent that reaches all of a transmission's outermost receivers itself. */
  private void strikeIdleArcs(WorkBudget effort) {

    int[] matched = new int[count()];
    long deadline = effort.deadline(4);
    for (int t = 0; t < count() && !effort.isPast(deadline); t++) {
      int[] all = arcs[t];
      for (int arc : all) {
        matched[parent(arc)] = 0;
      }
      int receivers = 0;
      boolean anyIdle = true;
      for (int tier = 0; tier < model.tiers(); tier++) {
        Links links = model.outgoing(tier);
        int from = links.firstLink(links.shellAbove(node[t], levels.level[t] - 1));
        for (int link = from;
            anyIdle && link < links.firstLink(links.shellAbove(node[t], levels.level[t]));
            link++) {
          int receiver = links.target(link);
          if (receiver != model.source()) {
            anyIdle = false;
            for (int arc : all) {
              int p = parent(arc);
              if (matched[p] == receivers
                  && (node[p] == receiver
                      || model.level(tier, node[p], receiver) <= levels.level[p])) {
                matched[p]++;
                anyIdle = true;
              }
            }
            receivers++;
            effort.spend(4L * all.length);
          }
        }
      }
      int needed = receivers;
      arcs[t] = Arrays.stream(all).filter(arc -> matched[parent(arc)] < needed).toArray();
    }
  }
}
