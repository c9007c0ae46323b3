package greencast.solver.plus;

import greencast.model.SeededRandom;
import greencast.model.index.LinkModel;
import greencast.model.index.Links;
import greencast.solver.Context;
import greencast.solver.bound.Proof;
import greencast.solver.search.IntList;
import greencast.solver.search.Plan;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Where every transmitter costs the same, a plan is a connected dominating set. This search keeps
 * one member fewer than the best plan has, and swaps members until all destinations are reached. A
 * destination gains weight while it is not, which draws the set toward the places that are hard to
 * serve.
 */
final class WeightedSwaps {
  /** Its work for each of the annealer's moves, which adds about a quarter to the time. */
  private static final long WORK_PER_MOVE = 2000;

  /**
   * A larger set seldom has all its parts right at once, and its search for cut vertices recurses
   * deeply.
   */
  private static final int MOST_MEMBERS = 500;

  /** A node that has just moved is held for one swap or more, up to this many. */
  private static final int MOST_HELD = 3;

  /** A branch of the set cannot move one member at a time, so some swaps take three. */
  private static final double TRIPLE_SHARE = 0.3;

  private final LinkModel model;
  private final Links links;
  private final DominatingSet set;
  private final SeededRandom random;

  /**
   * By node: the swap at which it last joined or left, and the one until which it may not do so
   * again.
   */
  private final long[] changedAt;

  private final long[] heldUntil;

  private final long[] gain;
  private final IntList candidates = new IntList();
  private long swaps;

  private WeightedSwaps(LinkModel model, int[] levels, SeededRandom random) {
    this.model = model;
    this.random = random;
    links = model.outgoing(0);
    set = new DominatingSet(model, levels);
    changedAt = new long[model.size()];
    heldUntil = new long[model.size()];
    gain = new long[model.size()];
  }

  /**
   * Levels that cost no more than these, which must be those of a plan. It stops sooner if they
   * meet the bound.
   */
  static int[] improve(LinkModel model, int[] levels, int moves, Proof proof, Context context) {
    if (model.tiers() > 1
        || model.levels().count() != 2
        || Arrays.stream(levels).sum() > MOST_MEMBERS
        || !isSymmetric(model)) {
      return levels;
    }
    return new WeightedSwaps(model, levels, SeededRandom.of(context.seed(), "swaps"))
        .run(levels, WORK_PER_MOVE * moves, proof, context);
  }

  private static boolean isSymmetric(LinkModel model) {
    Links out = model.outgoing(0);
    return out == model.incoming(0)
        || IntStream.range(0, model.size())
            .allMatch(
                node ->
                    IntStream.range(out.start(node), out.start(node + 1))
                        .allMatch(link -> model.level(0, out.target(link), node) == 1));
  }

  private int[] run(int[] start, long work, Proof proof, Context context) {
    int[] best = start;
    for (; set.work < work; swaps++) {
      if (swaps % 64 == 0) {
        context.poll();
      }
      while (set.uncovered.isEmpty()) {
        best = IntStream.range(0, start.length).map(node -> set.contains(node) ? 1 : 0).toArray();
        Plan.offer(model, best, context);
        if (set.members.size() == 1 || proof.isMetBy(model.levels().total(best))) {
          return best;
        }
        dropCheapest();
      }
      if (set.members.size() == 1) {
        return best;
      } // the source alone is too few, and has nothing to swap
      swap(Math.min(set.members.size() - 1, random.nextDouble() < TRIPLE_SHARE ? 3 : 1));
      for (int i = 0; i < set.uncovered.size(); i++) {
        set.weight[set.uncovered.get(i)]++;
      }
    }
    return best;
  }

  private void swap(int count) {
    int[] dropped = new int[count];
    Arrays.setAll(dropped, i -> dropCheapest());
    for (int i = 0; i < count && !set.uncovered.isEmpty(); i++) {
      int added = mostNeeded(dropped);
      set.add(added);
      hold(added);
    }
  }

  /** A connected set of two or more always has a member besides the source that it can spare. */
  private int dropCheapest() {
    boolean[] mustStay = set.findCutVertices();
    int chosen = -1;
    for (int place = 0; place < set.members.size(); place++) {
      int member = set.members.get(place);
      if (!mustStay[member]
          && (chosen < 0
              || isBetter(
                  member,
                  -set.loss[member],
                  set.members.get(chosen),
                  -set.loss[set.members.get(chosen)]))) {
        chosen = place;
      }
    }
    int dropped = set.remove(chosen);
    hold(dropped);
    return dropped;
  }

  /** The reached node that would reach most uncovered weight, or else one of those just dropped. */
  private int mostNeeded(int[] dropped) {
    for (int i = 0; i < set.uncovered.size(); i++) {
      int destination = set.uncovered.get(i);
      for (int link = links.start(destination); link < links.start(destination + 1); link++) {
        int node = links.target(link);
        if (gain[node] == 0) {
          candidates.add(node);
        }
        gain[node] += set.weight[destination];
      }
      set.work += 2L * (links.start(destination + 1) - links.start(destination));
    }
    // The set was connected, so one of those that left is still reached.
    int chosen =
        Arrays.stream(dropped)
            .filter(node -> set.isReached(node) && !set.contains(node))
            .findFirst()
            .orElseThrow();
    for (int i = 0; i < candidates.size(); i++) {
      int node = candidates.get(i);
      if (set.isReached(node) && isBetter(node, gain[node], chosen, gain[chosen])) {
        chosen = node;
      }
    }
    while (!candidates.isEmpty()) {
      gain[candidates.pop()] = 0;
    }
    return chosen;
  }

  /**
   * A node that is free to move beats one that is held; then the higher score, and then the longer
   * wait.
   */
  private boolean isBetter(int node, long score, int other, long otherScore) {
    boolean isFree = heldUntil[node] <= swaps;
    if (isFree != (heldUntil[other] <= swaps)) {
      return isFree;
    }
    return score != otherScore ? score > otherScore : changedAt[node] < changedAt[other];
  }

  private void hold(int node) {
    changedAt[node] = swaps + 1;
    heldUntil[node] = swaps + 2 + random.nextInt(MOST_HELD);
  }
}
