package greencast.solver.lgr.sparse;

import static greencast.solver.lgr.sparse.SearchSide.NONE;

import greencast.model.index.LinkModel;
import greencast.solver.search.IntList;
import greencast.solver.search.ResettableTable;

/**
 * Bidirectional Dijkstra for graphs in which most weights are zero.
 *
 * <p>Each side stands on a <i>plateau</i>, the nodes at its present distance, and walks it over
 * zero links with no heap: backward depth first toward the source, forward breadth first. Only when
 * a plateau is used up does each of its nodes offer its cheapest positive link to the heap.
 * Invariant: every link of a node below a side's plateau has been checked for a meeting, so a path
 * no longer than the sum of the two plateaus is shortest.
 */
final class PlateauSearch implements PathSearch {
  /** The backward walk usually arrives by itself, so it gets this many turns to forward's one. */
  private static final int BACKWARD_SHARE = 2;

  /** In a scan this long, a run of positive links is worth a loop that reads nothing else. */
  private static final int LONG_SCAN = 64;

  private final LinkModel model;
  private final CandidateLinks links;
  private final Multipliers mu;
  private final SearchSide forward;
  private final SearchSide backward;

  /** By backward rank: the next link that the walk tries there. */
  private final int[] cursor;

  /** The rank that the backward walk stands on. Below {@code backward.offered}, it is stuck. */
  private int walker;

  /**
   * By bit: the count of nodes less its hops to the destination on the backward side, so that a bit
   * which that side has not reached reads as the farthest.
   */
  private final ResettableTable nearness;

  private int forwardScanned;
  private CandidateLinks.Tier tier;
  private double best;

  // The link that joins the sides on the best path so far, and the ranks of its two ends.
  private int meetingLink;
  private int forwardEnd;
  private int backwardEnd;

  PlateauSearch(LinkModel model, Multipliers mu) {
    this.model = model;
    links = mu.links();
    this.mu = mu;
    forward = new SearchSide(model.size(), links.from, links.to);
    backward = new SearchSide(model.size(), links.to, links.from);
    nearness = new ResettableTable(model.size());
    cursor = new int[model.size()];
    tier = links.tiers[0];
  }

  @Override
  public double shortestPath(int destination, int destinationTier, IntList path) {
    mu.select(destination);
    tier = links.tiers[destinationTier];
    int source = links.bitOf[model.source()];
    start(source, links.bitOf[destination]);
    int turn = tier.firstOut[source + 1] - tier.firstOut[source];
    // Straightening scans every link of the path's nodes, so dense graphs tolerate more detour.
    int longestPlainWalk = model.hops(destinationTier, destination) * 5 / 4 + 2 + turn / 16;
    while (!walkBackward(BACKWARD_SHARE * turn)) {
      turn = 1 + scanForward();
    }
    path.add(meetingLink);
    forward.trace(forwardEnd, path);
    if (model.size() - nearness.get(backward.bit[backwardEnd]) > longestPlainWalk) {
      traceStraightened(path);
    } else {
      backward.trace(backwardEnd, path);
    }
    return best;
  }

  @Override
  public int entry(int link) {
    return mu.entry(link);
  }

  private void start(int source, int destination) {
    nearness.clear(model.size() + 1);
    best = Double.POSITIVE_INFINITY;
    forward.start(source);
    forwardScanned = 0;
    backward.start(destination);
    walker = 0;
    nearness.put(destination, model.size());
    cursor[0] = tier.firstIn[destination];
  }

  private boolean isProven() {
    return best <= forward.plateau + backward.plateau;
  }

  /** Looks at about this many links, and returns whether the best path is proven shortest. */
  private boolean walkBackward(int turn) {
    for (int budget = turn; !isProven(); ) {
      if (budget <= 0) {
        return false;
      }
      if (walker >= backward.offered) {
        budget = walkPlateau(budget);
      } else {
        walker = climb(backward, forward);
        if (walker != NONE) {
          int bit = backward.bit[walker];
          nearness.put(bit, nearness.get(backward.bit[backward.previous[walker]]) - 1);
          cursor[walker] = tier.firstIn[bit];
        }
        budget--;
      }
    }
    return true;
  }

  /** Walks until it is stuck or meets the forward side, and returns what is left of the budget. */
  private int walkPlateau(int budget) {
    SearchSide side = backward;
    int[] firstIn = tier.firstIn;
    int[] from = links.from;
    int rank = walker;
    int bit = side.bit[rank];
    int link = cursor[rank];
    while (true) {
      int end = firstIn[bit + 1];
      budget += link - 1;
      if (end - link > LONG_SCAN) {
        link = mu.skipPositive(link, end);
      }
      // One branch for both: its multiplier is positive, or its sender is settled.
      while (link < end && (mu.entry(link) & side.rank(from[link])) >= 0) {
        link++;
      }
      budget -= link;
      if (link < end) {
        int sender = from[link];
        int receiverRank = rank;
        cursor[rank] = link + 1;
        nearness.put(sender, nearness.get(bit) - 1);
        rank = side.settle(sender, link, rank);
        if (forward.rank(sender) >= 0) {
          meet(forward, receiverRank, link, sender, side.plateau);
          link = firstIn[sender];
          break;
        }
        bit = sender;
        link = firstIn[sender];
      } else {
        rank = side.previous[rank];
        if (rank < side.offered) {
          walker = NONE;
          return budget;
        }
        bit = side.bit[rank];
        link = cursor[rank];
      }
      if (budget <= 0) {
        break;
      }
    }
    walker = rank;
    cursor[rank] = link;
    return budget;
  }

  /** Scans one node or climbs; returns how many links that looked at. */
  private int scanForward() {
    SearchSide side = forward;
    if (forwardScanned == side.count) {
      climb(side, backward);
      return 0;
    }
    int[] outTo = tier.outTo;
    int[] outLink = tier.outLink;
    int rank = forwardScanned++;
    int start = tier.firstOut[side.bit[rank]];
    int end = tier.firstOut[side.bit[rank] + 1];
    for (int at = start; at < end; at++) {
      int receiver = outTo[at];
      if (side.rank(receiver) < 0 && mu.entry(outLink[at]) < 0) {
        side.settle(receiver, outLink[at], rank);
        if (backward.rank(receiver) >= 0) {
          meet(backward, rank, outLink[at], receiver, side.plateau);
          if (isProven()) {
            break;
          }
        }
      }
    }
    return end - start;
  }

  /** Notes a link from a rank of one side to a bit that the other side has settled. */
  private void meet(SearchSide other, int fromRank, int link, int bit, double distance) {
    int rank = other.rank(bit);
    if (distance + other.distance[rank] < best) {
      best = distance + other.distance[rank];
      meetingLink = link;
      forwardEnd = other == forward ? rank : fromRank;
      backwardEnd = other == forward ? fromRank : rank;
    }
  }

  /** Moves a side up to its next plateau, and returns the rank of that plateau's first node. */
  private int climb(SearchSide side, SearchSide other) {
    side.publish();
    other.publish();
    while (side.offered < side.count) {
      offerCheapestLink(side, other, side.offered++);
    }
    while (true) {
      if (side.spent != NONE) {
        offerCheapestLink(side, other, side.spent);
      }
      if (side.heap.isEmpty()) {
        side.plateau = Double.POSITIVE_INFINITY;
        return NONE;
      }
      double distance = side.heap.minKey();
      int link = side.heap.pop();
      side.spent = side.rank(side.near[link]);
      int bit = side.far[link];
      if (side.rank(bit) < 0) {
        side.plateau = distance;
        if (other.rank(bit) >= 0) {
          meet(other, side.spent, link, bit, distance);
        }
        return side.settle(bit, link, side.spent);
      }
    }
  }

  private void offerCheapestLink(SearchSide side, SearchSide other, int rank) {
    boolean isForward = side == forward;
    int[] first = isForward ? tier.firstOut : tier.firstIn;
    int[] far = isForward ? tier.outTo : links.from;
    double least = Double.POSITIVE_INFINITY;
    int cheapest = NONE;
    double distance = side.distance[rank];
    double[] barrier = side.barrier;
    double[] rest = other.distanceAt;
    int[] outLink = tier.outLink;
    // Infinities stand in for tests of whether a node is settled, which cannot be foreseen.
    for (int at = first[side.bit[rank]], end = first[side.bit[rank] + 1]; at < end; at++) {
      int link = isForward ? outLink[at] : at;
      int bit = far[at];
      double through = distance + mu.value(link) + barrier[bit];
      if (through + rest[bit] < best) {
        meet(other, rank, link, bit, through);
      }
      if (through < least) {
        least = through;
        cheapest = link;
      }
    }
    if (cheapest != NONE) {
      side.heap.push(least, cheapest);
    }
  }

  /**
   * Traces the backward side, and cuts the depth-first walk's detours over zero links. The cost
   * stays the same, and each link saved is a multiplier that is never made.
   */
  private void traceStraightened(IntList path) {
    SearchSide side = backward;
    int[] outTo = tier.outTo;
    int[] outLink = tier.outLink;
    for (int rank = backwardEnd; rank > 0; ) {
      int bit = side.bit[rank];
      int nearest = nearness.get(bit) + 1;
      int link = side.via[rank];
      int nextRank = side.previous[rank];
      for (int at = tier.firstOut[bit], end = tier.firstOut[bit + 1]; at < end; at++) {
        int next = outTo[at];
        // A node settled later may be farther, or may lead back through the forward side's path.
        if (nearness.get(next) > nearest && side.rank(next) < rank && mu.entry(outLink[at]) < 0) {
          nearest = nearness.get(next);
          link = outLink[at];
          nextRank = side.rank(next);
        }
      }
      path.add(link);
      rank = nextRank;
    }
  }
}
