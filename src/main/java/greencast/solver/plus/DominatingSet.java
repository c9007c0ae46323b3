package greencast.solver.plus;

import greencast.model.index.LinkCursor;
import greencast.model.index.LinkModel;
import greencast.model.index.Links;
import greencast.solver.search.IntList;
import java.util.stream.IntStream;

/**
 * A connected set of transmitters that holds the source, over links that work both ways.
 *
 * <p>Invariant: a member's loss is the weight of the destinations that it alone reaches, and {@code
 * uncovered} lists the destinations that no member reaches.
 */
final class DominatingSet {
  final IntList members = new IntList();
  final IntList uncovered = new IntList();
  final long[] weight;
  final long[] loss;

  /** Links and nodes visited so far. */
  long work;

  private final Links links;
  private final int source;
  private final long[] inSet;

  /** By node: how many members reach it, and the exclusive or of their numbers. */
  private final int[] covers;

  private final int[] coverers;

  // The depth-first search for cut vertices.
  private final int[] reachedAt;
  private final boolean[] isCut;
  private int clock;

  DominatingSet(LinkModel model, int[] levels) {
    links = model.outgoing(0);
    source = model.source();
    inSet = links.newBitSet();
    weight = new long[model.size()];
    loss = new long[model.size()];
    covers = new int[model.size()];
    coverers = new int[model.size()];
    reachedAt = new int[model.size()];
    isCut = new boolean[model.size()];
    for (int destination : model.destinations()) {
      weight[destination] = 1;
      uncovered.add(destination);
    }
    IntStream.range(0, levels.length).filter(node -> levels[node] > 0).forEach(this::add);
  }

  boolean contains(int node) {
    return links.contains(inSet, node);
  }

  boolean isReached(int node) {
    return covers[node] > 0;
  }

  void add(int member) {
    members.add(member);
    links.add(inSet, member);
    for (int link = links.start(member); link < links.start(member + 1); link++) {
      int node = links.target(link);
      if (covers[node] == 0) {
        loss[member] += weight[node];
      } else if (covers[node] == 1) {
        loss[coverers[node]] -= weight[node];
      }
      covers[node]++;
      coverers[node] ^= member;
    }
    for (int i = uncovered.size() - 1; i >= 0; i--) {
      if (covers[uncovered.get(i)] > 0) {
        uncovered.swapOut(i);
      }
    }
    work += 2L * (links.start(member + 1) - links.start(member)) + uncovered.size();
  }

  /** Removes the member at a place in the list, and returns it. */
  int remove(int place) {
    int member = members.swapOut(place);
    links.remove(inSet, member);
    loss[member] = 0;
    for (int link = links.start(member); link < links.start(member + 1); link++) {
      int node = links.target(link);
      coverers[node] ^= member;
      if (--covers[node] == 1) {
        loss[coverers[node]] += weight[node];
      } else if (covers[node] == 0 && weight[node] > 0) {
        uncovered.add(node);
      }
    }
    work += 2L * (links.start(member + 1) - links.start(member));
    return member;
  }

  /**
   * By member, whether it must stay: the source, and those whose loss would split the set. The
   * array is reused.
   */
  boolean[] findCutVertices() {
    for (int i = 0; i < members.size(); i++) {
      reachedAt[members.get(i)] = 0;
    }
    clock = 0;
    search(source);
    isCut[source] = true;
    return isCut;
  }

  /** Hopcroft and Tarjan's low point. */
  private int search(int member) {
    int low = ++clock;
    reachedAt[member] = low;
    isCut[member] = false;
    for (LinkCursor near = links.within(member, 1); near.hasNextIn(inSet); work += 6) {
      int next = near.next();
      if (reachedAt[next] == 0) {
        int below = search(next);
        isCut[member] |= below >= reachedAt[member];
        low = Math.min(low, below);
      } else {
        low = Math.min(low, reachedAt[next]);
      }
    }
    work += 12;
    return low;
  }
}
