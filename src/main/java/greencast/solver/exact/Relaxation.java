package greencast.solver.exact;

import greencast.solver.search.WorkBudget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The Lagrangian relaxation of some cuts: each node takes its cheapest arc at reduced costs, or
 * none if that is cheaper and allowed. Any multipliers of 0 or more give a valid bound. The
 * multipliers rise one at a time on the smoothed problem of a {@link SoftPlan}, which has no kinks
 * to stall at.
 */
final class Relaxation {
  private static final int BATCHES = 2;
  private static final int SWEEPS = 6;

  /** The share of the gap to the cutoff that smoothing may cost, and its limits in the cutoff. */
  private static final double BLUR = 0.5;

  private static final double LEAST_BLUR = 0.002;
  private static final double MOST_BLUR = 0.05;
  private static final double COOLING = 0.85;

  /** Of all cuts together: 64 MB. */
  private static final long MAX_ENTRIES = 16_000_000;

  final Arcs arcs;

  /** By arc: its share in the fractional plan. */
  double[] share;

  private final BitSet sending;
  private final WorkBudget effort;
  private final List<Cut> cuts = new ArrayList<>();
  private final List<SoftPlan.Row> entering = new ArrayList<>();
  private final Set<Cut> known = new HashSet<>();
  private final double[] cost;
  private final double[] reduced;
  private final int nodes;
  private final SoftPlan plan;
  private double[] multipliers = new double[16];
  private long entries;
  private double temperature;

  Relaxation(Arcs arcs, BitSet sending, double[] share, double temperature, WorkBudget effort) {
    this.arcs = arcs;
    this.sending = sending;
    this.share = share;
    this.effort = effort;
    cost = new double[arcs.count()];
    Arrays.setAll(cost, arc -> arcs.transmissions.power[arcs.head[arc]]);
    reduced = new double[arcs.count()];
    nodes = arcs.transmissions.model.size();
    plan = new SoftPlan(arcs);
    this.temperature = temperature;
  }

  /** False if the cut is known, or there is no room for it. */
  boolean add(Cut cut, double multiplier) {
    if (entries > MAX_ENTRIES || !known.add(cut)) {
      return false;
    }
    if (cuts.size() == multipliers.length) {
      multipliers = Arrays.copyOf(multipliers, 2 * cuts.size());
    }
    SoftPlan.Row row = SoftPlan.Row.of(cut, arcs);
    multipliers[cuts.size()] = multiplier;
    cuts.add(cut);
    entering.add(row);
    entries += row.arcs().length + arcs.transmissions.root / 16;
    effort.spend(200 + 20L * row.arcs().length);
    return true;
  }

  List<Cut> cuts() {
    return List.copyOf(cuts);
  }

  double[] multipliers() {
    return Arrays.copyOf(multipliers, cuts.size());
  }

  /** Forgets the cuts that have no multiplier. */
  void dropIdleCuts() {
    int kept = 0;
    for (int cut = 0; cut < cuts.size(); cut++) {
      if (multipliers[cut] > 0) {
        multipliers[kept] = multipliers[cut];
        cuts.set(kept, cuts.get(cut));
        entering.set(kept++, entering.get(cut));
      } else {
        known.remove(cuts.get(cut));
        entries -= entering.get(cut).arcs().length + arcs.transmissions.root / 16;
      }
    }
    cuts.subList(kept, cuts.size()).clear();
    entering.subList(kept, entering.size()).clear();
  }

  double temperature() {
    return temperature;
  }

  /** Tunes the multipliers, at most until their bound passes the cutoff, and returns that bound. */
  double raise(double cutoff) {
    double bound = evaluate();
    for (int batch = 0; batch < BATCHES && bound <= cutoff; batch++) {
      double blur = plan.reset(surcharges(), sending, temperature);
      for (int sweep = 0; sweep < SWEEPS; sweep++) {
        for (int cut = 0; cut < cuts.size(); cut++) {
          multipliers[cut] =
              Math.min(2 * cutoff, plan.balance(entering.get(cut), multipliers[cut]));
        }
        effort.spend(2 * entries + 200L * cuts.size());
      }
      share = plan.shares();
      bound = evaluate();
      double allowed =
          Math.max(LEAST_BLUR * cutoff, Math.min(MOST_BLUR * cutoff, BLUR * (cutoff - bound)));
      temperature *= blur > allowed ? COOLING : blur < allowed / 2 ? 1 / COOLING : 1;
    }
    return bound;
  }

  private double evaluate() {
    System.arraycopy(cost, 0, reduced, 0, cost.length);
    double value = 0;
    for (int cut = 0; cut < cuts.size(); cut++) {
      double multiplier = multipliers[cut];
      value += multiplier;
      for (int arc : entering.get(cut).arcs()) {
        reduced[arc] -= multiplier;
      }
    }
    for (int node = 0; node < nodes; node++) {
      int arc = cheapestArc(node);
      value += arc < 0 ? 0 : reduced[arc];
    }
    effort.spend(entries + 20L * cost.length + 20L * nodes);
    return value;
  }

  /** Negative for silence. */
  private int cheapestArc(int node) {
    double least = sending.get(node) ? Double.POSITIVE_INFINITY : 0;
    int cheapest = -1;
    for (int arc = arcs.start(node), end = arcs.start(node + 1); arc < end; arc++) {
      if (reduced[arc] < least) {
        least = reduced[arc];
        cheapest = arc;
      }
    }
    return cheapest;
  }

  /** What a plan pays above the last bound for taking an arc, and for a node's silence. */
  Surcharges surcharges() {
    double[] ofArc = new double[arcs.count()];
    double[] ofSilence = new double[nodes];
    for (int node = 0; node < nodes; node++) {
      int cheapest = cheapestArc(node);
      double least = cheapest < 0 ? 0 : reduced[cheapest];
      ofSilence[node] = -least;
      for (int arc = arcs.start(node); arc < arcs.start(node + 1); arc++) {
        ofArc[arc] = reduced[arc] - least;
      }
    }
    return new Surcharges(arcs, ofArc, ofSilence);
  }
}
