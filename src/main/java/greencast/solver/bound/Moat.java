package greencast.solver.bound;

import greencast.model.index.LinkModel;
import greencast.model.index.Links;
import greencast.solver.search.IntList;
import greencast.solver.search.WorkBudget;
import java.util.Arrays;

/**
 * A set of transmissions around one destination, and the cut that it gives.
 *
 * <p>Each member has an <i>entry level</i>, from which up its transmissions are inside. All that
 * reach the destination are inside, so its route has a first one inside, whose parent's is outside.
 * The cut lists the options that could be that first one. The set is closed under free options: the
 * parent's transmission is inside too.
 */
final class Moat {
  interface Prices {
    boolean isFree(int option);

    /** Whether a destination's own cuts will do for one of this tier that it can reach freely. */
    boolean standsIn(int node, int tier);
  }

  private static final int OUTSIDE = Integer.MAX_VALUE;

  /** The cut's options, and the node of each. */
  final IntList cut = new IntList();

  final IntList cutNodes = new IntList();

  private final LinkModel model;
  private final SendOptions options;
  private final NodeLevels levels;
  private final WorkBudget effort;
  private final int[] entryLevel;
  private final IntList members = new IntList();
  private final IntList unsettled = new IntList();
  private final boolean[] absorbed;
  private final long[] listedFor;
  private long listing;
  private int tier;

  Moat(LinkModel model, SendOptions options, WorkBudget effort) {
    this.model = model;
    this.options = options;
    this.effort = effort;
    levels = options.levels;
    entryLevel = new int[model.size()];
    Arrays.fill(entryLevel, OUTSIDE);
    listedFor = new long[options.maxFeeds];
    absorbed = new boolean[model.size()];
  }

  /** Starts again with just the transmissions that reach a destination. */
  void surround(int destination) {
    while (!members.isEmpty()) {
      int member = members.pop();
      entryLevel[member] = OUTSIDE;
      absorbed[member] = false;
    }
    unsettled.clear();
    tier = model.tierOf(destination);
    members.add(destination);
    entryLevel[destination] = 0;
    absorb(destination);
  }

  /** Takes in every transmission that reaches a node. */
  private void absorb(int node) {
    absorbed[node] = true;
    Links links = model.incoming(tier);
    int end = links.shellAbove(node, levels.top);
    for (int shell = links.firstShell(node); shell < end; shell++) {
      for (int link = links.firstLink(shell); link < links.firstLink(shell + 1); link++) {
        admit(links.target(link), links.shellLevel(shell));
      }
    }
    effort.spend(links.firstLink(end) - links.start(node));
  }

  /** A sender with no option is one that nobody can feed, so it is on no route. */
  private void admit(int sender, int level) {
    if (level < entryLevel[sender] && options.first[sender] < options.first[sender + 1]) {
      if (entryLevel[sender] == OUTSIDE) {
        members.add(sender);
      }
      entryLevel[sender] = level;
      unsettled.add(sender);
    }
  }

  /** Notes that one of a member's options has become free. */
  void revisit(int member) {
    unsettled.add(member);
  }

  /** Closes the set; false if that reaches the source or a stand-in, so that no cut is left. */
  boolean close(Prices prices) {
    for (int head = 0; head < unsettled.size(); head++) {
      int node = unsettled.get(head);
      if (absorbed[node]) {
        continue;
      }
      int option = entryOption(node);
      if (options.maxFeeds > 1 && node != model.source()) {
        admitFreeFeeds(node, option, prices);
      } else if (prices.isFree(option)) {
        if (node == model.source() || prices.standsIn(node, tier)) {
          return false;
        }
        absorb(node);
      }
    }
    effort.spend(4L * unsettled.size());
    unsettled.clear();
    return true;
  }

  private void admitFreeFeeds(int node, int firstOption, Prices prices) {
    Links links = model.incoming(tier);
    int stride = levels.count(node);
    int end = links.shellAbove(node, levels.top);
    for (int shell = links.firstShell(node); shell < end; shell++) {
      for (int link = links.firstLink(shell); link < links.firstLink(shell + 1); link++) {
        if (prices.isFree(firstOption + stride * options.feedOf[tier][link])) {
          admit(links.target(link), links.shellLevel(shell));
        }
      }
    }
    effort.spend(2L * (links.firstLink(end) - links.start(node)));
  }

  private int entryOption(int node) {
    return options.first[node] + levels.rank(node, entryLevel[node]);
  }

  void listCut() {
    cut.clear();
    cutNodes.clear();
    for (int i = 0; i < members.size(); i++) {
      int node = members.get(i);
      if (absorbed[node]) {
        continue;
      }
      if (options.maxFeeds > 1 && node != model.source()) {
        listOutsideFeeds(node);
      } else {
        cut.add(entryOption(node));
        cutNodes.add(node);
      }
    }
    effort.spend(8L * (members.size() + cut.size()));
  }

  private void listOutsideFeeds(int node) {
    Links links = model.incoming(tier);
    listing++;
    int firstOption = entryOption(node);
    int stride = levels.count(node);
    int end = links.shellAbove(node, levels.top);
    for (int shell = links.firstShell(node); shell < end; shell++) {
      for (int link = links.firstLink(shell); link < links.firstLink(shell + 1); link++) {
        int feed = options.feedOf[tier][link];
        if (listedFor[feed] != listing
            && links.shellLevel(shell) < entryLevel[links.target(link)]) {
          listedFor[feed] = listing;
          cut.add(firstOption + stride * feed);
          cutNodes.add(node);
        }
      }
    }
    effort.spend(2L * (links.firstLink(end) - links.start(node)));
  }
}
