package greencast.solver.bound;

import greencast.model.index.LinkModel;
import greencast.model.index.Links;

/**
 * The variables of the relaxation. A node is silent, or takes one <i>option</i>: a feed and a
 * level.
 *
 * <p>A <i>feed</i> is a group of near senders, one of which is the node's parent. More feeds give a
 * tighter and larger relaxation. One parent is enough even with mixed demands, since a tree of
 * widest paths serves them all. The source has one feed, with no sender.
 *
 * <p>Options are numbered by node, then feed, then level.
 */
final class SendOptions {
  final NodeLevels levels;
  final int maxFeeds;

  /** By node, and one more. */
  final int[] first;

  /** With more than one feed, by tier and incoming link: its feed's place among the receiver's. */
  final int[][] feedOf;

  SendOptions(LinkModel model, NodeLevels levels, int maxFeeds) {
    this.levels = levels;
    this.maxFeeds = maxFeeds;
    first = new int[model.size() + 1];
    for (int node = 0; node < model.size(); node++) {
      int feeds = node == model.source() ? 1 : Math.min(maxFeeds, senders(model, levels, node));
      first[node + 1] = first[node] + feeds * levels.count(node);
    }
    feedOf = new int[maxFeeds > 1 ? model.tiers() : 0][];
    for (int tier = 0; tier < feedOf.length; tier++) {
      feedOf[tier] = matchFeeds(model, tier);
    }
  }

  /** How many nodes could be this one's parent. */
  static int senders(LinkModel model, NodeLevels levels, int node) {
    Links links = model.incoming(0);
    return links.firstLink(links.shellAbove(node, levels.top)) - links.start(node);
  }

  private int[] matchFeeds(LinkModel model, int tier) {
    Links all = model.incoming(0);
    Links ofTier = model.incoming(tier);
    int[] feeds = new int[ofTier.count()];
    int[] feedOfSender = new int[nodes()];
    for (int node = 0; node < nodes(); node++) {
      int senders = senders(model, levels, node);
      for (int place = 0; place < senders; place++) {
        long feed = (long) place * Math.min(maxFeeds, senders) / senders;
        feedOfSender[all.target(all.start(node) + place)] = (int) feed;
      }
      for (int link = ofTier.start(node); link < ofTier.start(node + 1); link++) {
        feeds[link] = feedOfSender[ofTier.target(link)];
      }
    }
    return feeds;
  }

  int count() {
    return first[nodes()];
  }

  int nodes() {
    return first.length - 1;
  }
}
