package greencast.solver.lgr;

import greencast.model.LinkModel;
import greencast.model.Links;
import greencast.solver.search.IntList;
import greencast.solver.search.MinHeap;

/**
 * Bidirectional Dijkstra for graphs in which most weights are zero.
 *
 * <p>Each side stands on a <i>plateau</i>, the nodes at its present distance, and walks it over
 * zero links with no heap: backward depth first toward the source, forward breadth first. Positive
 * links wait until the plateau is used up. Invariant: every node nearer than a side's plateau has
 * had all its links relaxed, so a path no longer than the two plateaus' sum is shortest.
 */
final class PlateauSearch {
  private final LinkModel model;
  private final CandidateLinks links;
  private final Multipliers mu;
  private final Side forward;
  private final Side backward;
  private final int[] cursor;
  private long search;
  private int forwardHead;
  private double best;
  private int meeting;

  private final class Side {
    /** By link: the node that this side comes from, and the node that it goes to. */
    final int[] near;

    final int[] far;
    final double[] distance = new double[model.size()];
    final int[] via = new int[model.size()];

    /** By node: below {@code search} if unseen, equal if labelled, above if settled. */
    final long[] state = new long[model.size()];

    final IntList open = new IntList();
    final IntList positiveLinks = new IntList();
    final MinHeap heap = new MinHeap();
    double plateau;
    int work;

    Side(int[] near, int[] far) {
      this.near = near;
      this.far = far;
    }

    void start(int origin) {
      open.clear();
      positiveLinks.clear();
      heap.clear();
      plateau = 0;
      work = 0;
      distance[origin] = 0;
      state[origin] = search + 1;
      open.add(origin);
    }
  }

  PlateauSearch(LinkModel model, CandidateLinks links, Multipliers mu) {
    this.model = model;
    this.links = links;
    this.mu = mu;
    forward = new Side(links.sender, links.receiver);
    backward = new Side(links.receiver, links.sender);
    cursor = new int[model.size()];
  }

  /** Appends the path's links, in no order, and returns its cost under the selected multipliers. */
  double shortestPath(int destination, int tier, IntList path) {
    search += 2;
    best = Double.POSITIVE_INFINITY;
    forward.start(model.source());
    backward.start(destination);
    forwardHead = 0;
    int[] firstIn = links.firstIn[tier];
    cursor[destination] = firstIn[destination];
    Links outgoing = model.outgoing(tier);
    // A scan of the source is wasted whenever the backward walk gets there by itself.
    forward.work = outgoing.start(model.source() + 1) - outgoing.start(model.source());
    while (best > forward.plateau + backward.plateau) {
      if (backward.work <= forward.work) {
        stepBackward(firstIn);
      } else {
        stepForward(outgoing, links.numberOfOutgoing[tier]);
      }
    }
    trace(forward, model.source(), path);
    trace(backward, destination, path);
    return best;
  }

  private void stepBackward(int[] firstIn) {
    if (backward.open.isEmpty()) {
      int node = climb(backward, forward);
      if (node >= 0) {
        cursor[node] = firstIn[node];
      }
      return;
    }
    int node = backward.open.get(backward.open.size() - 1);
    for (int link = cursor[node], end = firstIn[node + 1]; link < end; link++) {
      int sender = links.sender[link];
      if (follow(backward, forward, link, sender)) {
        backward.work += link + 1 - cursor[node];
        cursor[node] = link + 1;
        cursor[sender] = firstIn[sender];
        return;
      }
    }
    backward.work += firstIn[node + 1] + 1 - cursor[node];
    backward.open.pop();
  }

  private void stepForward(Links outgoing, int[] number) {
    if (forwardHead == forward.open.size()) {
      climb(forward, backward);
      return;
    }
    int node = forward.open.get(forwardHead++);
    int end = outgoing.start(node + 1);
    forward.work += end + 1 - outgoing.start(node);
    double done = forward.plateau + backward.plateau;
    for (int link = outgoing.start(node); link < end && best > done; link++) {
      follow(forward, backward, number[link], outgoing.target[link]);
    }
  }

  /** Settles the node at a zero link's far end and says so; puts a positive link by. */
  private boolean follow(Side side, Side other, int link, int node) {
    if (side.state[node] > search) {
      return false;
    }
    if (mu.entry(link) >= 0) {
      side.positiveLinks.add(link);
      return false;
    }
    label(side, other, node, side.plateau, link);
    side.state[node] = search + 1;
    side.open.add(node);
    return true;
  }

  /** Moves a side up to its next plateau; returns that plateau's first node, or -1. */
  private int climb(Side side, Side other) {
    while (!side.positiveLinks.isEmpty()) {
      int link = side.positiveLinks.pop();
      int node = side.far[link];
      if (side.state[node] <= search) {
        double through = side.plateau + mu.value(link);
        if (side.state[node] < search || through < side.distance[node]) {
          label(side, other, node, through, link);
          side.state[node] = search;
          side.heap.push(through, node);
        }
      }
    }
    while (!side.heap.isEmpty()) {
      int node = side.heap.pop();
      if (side.state[node] == search) {
        side.plateau = side.distance[node];
        side.state[node] = search + 1;
        side.open.add(node);
        return node;
      }
    }
    side.plateau = Double.POSITIVE_INFINITY;
    return -1;
  }

  private void label(Side side, Side other, int node, double distance, int link) {
    side.distance[node] = distance;
    side.via[node] = link;
    if (other.state[node] >= search && distance + other.distance[node] < best) {
      best = distance + other.distance[node];
      meeting = node;
    }
  }

  private void trace(Side side, int origin, IntList path) {
    for (int node = meeting; node != origin; node = side.near[side.via[node]]) {
      path.add(side.via[node]);
    }
  }
}
