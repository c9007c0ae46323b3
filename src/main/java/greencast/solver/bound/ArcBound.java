package greencast.solver.bound;

import greencast.model.SeededRandom;
import greencast.model.index.LinkModel;
import greencast.solver.search.WorkBudget;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleConsumer;

/**
 * The Lagrangian bound of {@link ArcCut}s, in which every arc knows its parent's level. Each round
 * prices all arcs, tunes the multipliers on the working ones, and adds violated cuts. The smoothing
 * cools as the rounds or the budget run out.
 */
final class ArcBound {
  private static final int ROUNDS = 200;
  private static final double FIRST_WARMTH = 0.06;
  private static final double LAST_WARMTH = 0.002;
  private static final int SWEEPS_BEFORE_CUTS = 3;
  private static final int SWEEPS_AFTER_CUTS = 6;

  /** The share of the destinations that are searched for a cut in one round, and the fewest. */
  private static final double SEARCHED = 0.15;

  private static final int FEWEST_SEARCHED = 50;

  /** Of all cuts' members and entering arcs: 160 MB. */
  private static final long MAX_ENTRIES = 40_000_000;

  /** Of the signatures of {@link ArcLoads}: 128 MB. */
  private static final long MAX_BITS = 1L << 30;

  private final Transmissions all;
  private final double upper;
  private final WorkBudget effort;
  private final ArcPricing pricing;
  private final WorkingArcs working;
  private final int[] destinations;
  private final List<ArcCut> cuts = new ArrayList<>();
  private long entries;
  private int turn;

  /** {@code upper} is the power of some solution, and {@code senders} its count of transmitters. */
  ArcBound(Transmissions all, int[][] arcs, double upper, int senders, WorkBudget effort) {
    this.all = all;
    this.upper = upper;
    this.effort = effort;
    pricing = new ArcPricing(all, arcs, effort);
    working = new WorkingArcs(all, upper / senders);
    destinations = all.model.destinations();
    SeededRandom.of(0, "cut order").shuffle(destinations);
  }

  /** Rounded up to a total that the powers can have, as each interim bound is. */
  double maximise(DoubleConsumer interim) {
    double best = 0;
    for (int round = 0; ; round++) {
      double progress = Math.max((double) round / ROUNDS, effort.shareSpent());
      best = Math.max(best, all.levels.roundUp(price(progress)));
      interim.accept(Math.min(upper, best));
      if (progress >= 1 || Bounds.atMostWithinTolerance(upper, best)) {
        return best;
      }
      entries = 0;
      cuts.forEach(this::listEntering);
      sweep(SWEEPS_BEFORE_CUTS);
      addViolatedCuts();
      sweep(SWEEPS_AFTER_CUTS);
    }
  }

  private double price(double progress) {
    cuts.removeIf(cut -> cut.multiplier == 0);
    cuts.sort(Comparator.comparingInt(cut -> cut.place));
    working.reset(FIRST_WARMTH * StrictMath.pow(LAST_WARMTH / FIRST_WARMTH, progress));
    pricing.price(new ArcLoads(all, cuts), working);
    double total = cuts.stream().mapToDouble(cut -> cut.multiplier).sum();
    // Smoothing keeps loads below the powers, so a factor above 1 is usually best.
    double best = 0;
    for (double factor = 0.9; factor < 1.2; factor += 0.003) {
      best = Math.max(best, pricing.bound(total, factor));
    }
    return best;
  }

  private void listEntering(ArcCut cut) {
    effort.spend(3 * working.listEntering(cut));
    entries += cut.members.length + cut.entering.length;
  }

  private void sweep(int times) {
    for (int i = 0; i < times; i++) {
      for (ArcCut cut : cuts) {
        working.balance(cut, upper);
        effort.spend(300 + 4L * cut.entering.length);
      }
    }
  }

  private void addViolatedCuts() {
    LinkModel model = all.model;
    Set<ArcCut> known = new HashSet<>(cuts);
    CutGrower[] growers = new CutGrower[model.tiers()];
    double searched =
        Math.min(destinations.length, Math.max(FEWEST_SEARCHED, SEARCHED * destinations.length));
    for (int i = 0; i < searched && hasRoom(); i++) {
      int destination = destinations[turn++ % destinations.length];
      int tier = model.tierOf(destination);
      if (growers[tier] == null) {
        growers[tier] = new CutGrower(working, tier, all.root, effort);
      }
      int[] reaching = all.reaching(tier, destination).stream().toArray();
      effort.spend(20L * reaching.length);
      ArcCut own = new ArcCut(reaching, tier, model.outgoing(0).bitOf(destination));
      ArcCut cut = growers[tier].violatedAround(own);
      if (cut != null && known.add(cut)) {
        cuts.add(cut);
        listEntering(cut);
      }
    }
  }

  private boolean hasRoom() {
    return entries < MAX_ENTRIES && (long) cuts.size() * all.root < MAX_BITS;
  }
}
