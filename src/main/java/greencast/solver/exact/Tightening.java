package greencast.solver.exact;

import greencast.solver.bound.Transmissions;
import greencast.solver.search.WorkBudget;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Raises one subproblem's bound by rounds: tune multipliers, fix variables, add violated cuts. */
final class Tightening {
  /** Rebuilding the relaxation pays once no more than this share of its arcs is left. */
  private static final double WORTH_REBUILDING = 0.85;

  private final Transmissions all;
  private final List<Cut> destinations;
  private final BitSet leaves;
  private final Incumbent incumbent;
  private final WorkBudget effort;
  private final BitSet sending;

  /** By arc of the relaxation: its number in the whole problem. */
  private int[] numbers;

  private Relaxation relaxation;
  private double bound;

  Tightening(
      Arcs whole,
      List<Cut> destinations,
      BitSet leaves,
      Subproblem problem,
      Incumbent incumbent,
      WorkBudget effort) {
    this.destinations = destinations;
    this.leaves = leaves;
    this.incumbent = incumbent;
    this.effort = effort;
    all = whole.transmissions;
    sending = (BitSet) problem.sending.clone();
    numbers = problem.arcs.stream().toArray();
    bound = problem.bound;
    relaxation =
        relax(
            whole.only(numbers),
            new double[numbers.length],
            problem.cuts,
            problem.multipliers,
            problem.temperature);
  }

  private Relaxation relax(
      Arcs arcs, double[] share, List<Cut> cuts, double[] multipliers, double temperature) {
    Relaxation fresh = new Relaxation(arcs, sending, share, temperature, effort);
    for (int cut = 0; cut < cuts.size(); cut++) {
      fresh.add(cuts.get(cut), multipliers[cut]);
    }
    effort.spend(20L * arcs.count());
    return fresh;
  }

  /**
   * Goes on until several rounds in a row close too little of the gap.
   *
   * @return false if the subproblem holds no better plan
   */
  boolean run(int patience, double progress) {
    double mark = Double.NEGATIVE_INFINITY;
    for (int idle = 0; ; ) {
      if (!canMeetGoals()) {
        return false;
      }
      double cutoff = incumbent.cutoff();
      double value = relaxation.raise(cutoff);
      bound = Math.max(bound, value);
      if (bound > cutoff) {
        return false;
      }
      if (value - mark > progress * (cutoff - value)) {
        mark = value;
        idle = 0;
      } else {
        idle++;
      }
      boolean last = idle >= patience || effort.isSpent();
      fixVariables(cutoff - value, last);
      if (last) {
        return canMeetGoals();
      }
      addViolatedCuts();
    }
  }

  private void fixVariables(double room, boolean last) {
    Surcharges surcharges = relaxation.surcharges();
    surcharges.addSenders(sending, room);
    int[] kept = surcharges.affordableArcs(leaves, room);
    effort.spend(30L * numbers.length + 200L * all.root);
    relaxation.dropIdleCuts();
    if (kept.length < (last ? 1 : WORTH_REBUILDING) * numbers.length) {
      double[] share = new double[kept.length];
      for (int arc = 0; arc < kept.length; arc++) {
        share[arc] = relaxation.share[kept[arc]];
      }
      numbers = Arcs.pick(numbers, kept);
      relaxation =
          relax(
              arcs().only(kept),
              share,
              relaxation.cuts(),
              relaxation.multipliers(),
              relaxation.temperature());
    }
  }

  private boolean canMeetGoals() {
    BitSet fed = fed();
    return destinations.stream().allMatch(goal -> goal.inside().intersects(fed))
        && sending.stream().allMatch(node -> arcs().start(node) < arcs().start(node + 1));
  }

  private BitSet fed() {
    BitSet fed = new BitSet();
    for (int at = 0; at < all.root; at++) {
      fed.set(at, arcs().isFed(at));
    }
    return fed;
  }

  private void addViolatedCuts() {
    List<Cut> goals = new ArrayList<>(destinations);
    for (int node : sending.stream().toArray()) {
      BitSet own = new BitSet();
      own.set(all.first[node], all.first[node + 1]);
      goals.add(new Cut(own, 0));
    }
    Separator separator = new Separator(arcs(), relaxation.share, effort);
    BitSet unfed = fed();
    unfed.flip(0, all.root);
    for (int i = 0; i < goals.size() && !effort.isSpent(); i++) {
      Cut cut = separator.violatedAround(goals.get(i));
      if (cut != null) {
        // No plan here uses these, so arcs from them should not count.
        cut.inside().or(unfed);
        relaxation.add(cut, 0);
      }
    }
  }

  Arcs arcs() {
    return relaxation.arcs;
  }

  double[] share() {
    return relaxation.share;
  }

  BitSet sending() {
    return sending;
  }

  double bound() {
    return bound;
  }

  /** What is left of the subproblem on one side of a branch. */
  Subproblem side(Branching.Choice choice) {
    int node = all.node[choice.transmission()];
    BitSet kept = new BitSet();
    for (int arc = 0; arc < numbers.length; arc++) {
      int head = arcs().head[arc];
      if (all.node[head] != node || (head >= choice.transmission()) == choice.atLeast()) {
        kept.set(numbers[arc]);
      }
    }
    BitSet senders = (BitSet) sending.clone();
    if (choice.atLeast()) {
      senders.set(node);
    }
    return new Subproblem(
        kept,
        senders,
        relaxation.cuts(),
        relaxation.multipliers(),
        relaxation.temperature(),
        bound,
        choice);
  }
}
