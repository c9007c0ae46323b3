package greencast.solver.lgr;

import greencast.model.LinkModel;
import greencast.model.Links;
import greencast.solver.search.IntList;
import greencast.solver.search.MinHeap;
import java.util.Arrays;

/**
 * Bidirectional Dijkstra for graphs in which most weights are zero.
 *
 * <p>Each side stands on a <i>plateau</i>, the nodes at its present distance, and walks it over
 * zero links with no heap: backward depth first toward the source, forward breadth first. Only when
 * a plateau is used up does each of its nodes offer its cheapest positive link to the heap.
 * Invariant: every link of a node below a side's plateau has been checked for a meeting, so a path
 * no longer than the sum of the two plateaus is shortest.
 */
final class PlateauSearch {
  /** The backward walk usually arrives by itself, so it gets this many turns to forward's one. */
  private static final int BACKWARD_SHARE = 2;

  private static final int NONE = -1;

  private final LinkModel model;
  private final CandidateLinks links;
  private final Multipliers mu;
  private final Side forward;
  private final Side backward;

  /** The backward walk's stack of nodes, and for each the next link to try. */
  private final int[] trail;

  private final int[] cursor;
  private int depth;

  /**
   * By node: {@code hopsBase} plus its hops to the destination on the backward side. The base only
   * falls, so a node from an earlier search reads as too far and need not be cleared.
   */
  private final long[] hopsBack;

  private long hopsBase;

  private int forwardScanned;
  private int search;
  private int tier;
  private double best;

  // The link that joins the sides on the best path so far, and its two ends.
  private int meetingLink;
  private int forwardEnd;
  private int backwardEnd;

  private final class Side {
    /** By link: the node that this side comes from, and the node that it goes to. */
    final int[] near;

    final int[] far;
    final double[] distance = new double[model.size()];
    final int[] rank = new int[model.size()];

    /** By node: the link that settled it, and that link's other end. */
    final int[] via = new int[model.size()];

    final int[] previous = new int[model.size()];
    final int[] settledIn = new int[model.size()];

    /** Nodes in the order settled; those before {@code offered} are below the plateau. */
    final int[] settled = new int[model.size()];

    final MinHeap heap = new MinHeap();
    int count;
    int offered;
    double plateau;

    /** The node whose offer was taken last, and which owes the heap its next. */
    int spent;

    Side(int[] near, int[] far) {
      this.near = near;
      this.far = far;
    }

    void start(int origin) {
      heap.clear();
      count = 0;
      offered = 0;
      spent = NONE;
      plateau = 0;
      settle(origin, NONE, origin);
    }

    void settle(int node, int link, int from) {
      settledIn[node] = search;
      distance[node] = plateau;
      via[node] = link;
      previous[node] = from;
      rank[node] = count;
      settled[count++] = node;
    }
  }

  PlateauSearch(LinkModel model, CandidateLinks links, Multipliers mu) {
    this.model = model;
    this.links = links;
    this.mu = mu;
    forward = new Side(links.sender, links.receiver);
    backward = new Side(links.receiver, links.sender);
    hopsBack = new long[model.size()];
    trail = new int[model.size()];
    cursor = new int[model.size()];
  }

  /** Appends the path's links, in no order, and returns its cost under the selected multipliers. */
  double shortestPath(int destination, int destinationTier, IntList path) {
    if (++search == Integer.MAX_VALUE) {
      Arrays.fill(forward.settledIn, 0);
      Arrays.fill(backward.settledIn, 0);
      search = 1;
    }
    hopsBase -= model.size();
    tier = destinationTier;
    best = Double.POSITIVE_INFINITY;
    forward.start(model.source());
    forwardScanned = 0;
    backward.start(destination);
    depth = 0;
    hopsBack[destination] = hopsBase - 1;
    descendTo(destination);
    Links outgoing = model.outgoing(tier);
    int turn = outgoing.start(model.source() + 1) - outgoing.start(model.source());
    // Straightening scans every link of the path's nodes, so dense graphs tolerate more detour.
    int longestPlainWalk = model.hops(tier, destination) * 5 / 4 + 2 + turn / 16;
    while (true) {
      walkBackward(BACKWARD_SHARE * turn);
      if (isProven()) {
        break;
      }
      turn = 1 + scanForward(outgoing);
    }
    path.add(meetingLink);
    trace(forward, forwardEnd, path);
    if (hopsBack[backwardEnd] - hopsBase > longestPlainWalk) {
      straighten(backwardEnd, outgoing);
    }
    trace(backward, backwardEnd, path);
    return best;
  }

  private boolean isProven() {
    return best <= forward.plateau + backward.plateau;
  }

  private void descendTo(int node) {
    hopsBack[node] = hopsBack[backward.previous[node]] + 1;
    trail[depth] = node;
    cursor[depth++] = links.firstIn[tier][node];
  }

  private void walkBackward(int budget) {
    int[] endIn = links.endIn[tier];
    int[] sender = links.sender;
    int[] settledIn = backward.settledIn;
    while (budget > 0 && !isProven()) {
      if (depth == 0) {
        int node = climb(backward, forward);
        if (node != NONE) {
          descendTo(node);
        }
        budget--;
        continue;
      }
      int node = trail[depth - 1];
      int link = cursor[depth - 1];
      int end = endIn[node];
      budget += link - 1;
      while (link < end && (mu.isPositive(link) || settledIn[sender[link]] == search)) {
        link++;
      }
      budget -= link;
      if (link == end) {
        depth--;
      } else {
        cursor[depth - 1] = link + 1;
        reach(backward, forward, node, link, sender[link]);
        descendTo(sender[link]);
      }
    }
  }

  /** Scans one node or climbs; returns how many links that looked at. */
  private int scanForward(Links outgoing) {
    if (forwardScanned == forward.count) {
      climb(forward, backward);
      return 0;
    }
    int[] number = links.numberOfOutgoing[tier];
    int node = forward.settled[forwardScanned++];
    int start = outgoing.start(node);
    int end = outgoing.start(node + 1);
    for (int at = start; at < end; at++) {
      int receiver = outgoing.target[at];
      if (forward.settledIn[receiver] != search && !mu.isPositive(number[at])) {
        reach(forward, backward, node, number[at], receiver);
        if (isProven()) {
          break;
        }
      }
    }
    return end - start;
  }

  private void reach(Side side, Side other, int from, int link, int node) {
    side.settle(node, link, from);
    meet(other, from, link, node, side.plateau);
  }

  private void meet(Side other, int from, int link, int node, double distance) {
    if (other.settledIn[node] == search && distance + other.distance[node] < best) {
      best = distance + other.distance[node];
      meetingLink = link;
      forwardEnd = other == forward ? node : from;
      backwardEnd = other == forward ? from : node;
    }
  }

  /** Moves a side up to its next plateau, and returns that plateau's first node. */
  private int climb(Side side, Side other) {
    while (side.offered < side.count) {
      offerCheapestLink(side, other, side.settled[side.offered++]);
    }
    while (true) {
      if (side.spent != NONE) {
        offerCheapestLink(side, other, side.spent);
      }
      if (side.heap.isEmpty()) {
        break;
      }
      double distance = side.heap.minKey();
      int link = side.heap.pop();
      side.spent = side.near[link];
      if (side.settledIn[side.far[link]] != search) {
        side.plateau = distance;
        reach(side, other, side.spent, link, side.far[link]);
        return side.far[link];
      }
    }
    side.plateau = Double.POSITIVE_INFINITY;
    return NONE;
  }

  private void offerCheapestLink(Side side, Side other, int node) {
    boolean isForward = side == forward;
    Links outgoing = model.outgoing(tier);
    int[] number = links.numberOfOutgoing[tier];
    int start = isForward ? outgoing.start(node) : links.firstIn[tier][node];
    int end = isForward ? outgoing.start(node + 1) : links.endIn[tier][node];
    double least = Double.POSITIVE_INFINITY;
    int cheapest = NONE;
    for (int at = start; at < end; at++) {
      int link = isForward ? number[at] : at;
      if (side.settledIn[side.far[link]] != search) {
        double through = side.distance[node] + mu.value(link);
        meet(other, node, link, side.far[link], through);
        if (through < least) {
          least = through;
          cheapest = link;
        }
      }
    }
    if (cheapest != NONE) {
      side.heap.push(least, cheapest);
    }
  }

  /**
   * Cuts the depth-first walk's detours over zero links. The cost stays the same, and each link
   * saved is a multiplier that is never made.
   */
  private void straighten(int from, Links outgoing) {
    int[] number = links.numberOfOutgoing[tier];
    for (int node = from; backward.via[node] != NONE; node = backward.previous[node]) {
      long least = hopsBack[node] - 1;
      for (int at = outgoing.start(node), end = outgoing.start(node + 1); at < end; at++) {
        int next = outgoing.target[at];
        // A node settled later may be farther, or may lead back through the forward side's path.
        if (hopsBack[next] < least
            && backward.rank[next] < backward.rank[node]
            && !mu.isPositive(number[at])) {
          least = hopsBack[next];
          backward.via[node] = number[at];
          backward.previous[node] = next;
        }
      }
    }
  }

  private static void trace(Side side, int from, IntList path) {
    for (int node = from; side.via[node] != NONE; node = side.previous[node]) {
      path.add(side.via[node]);
    }
  }
}
