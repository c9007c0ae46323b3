package greencast.solver.bound;

import greencast.model.SeededRandom;
import greencast.model.index.LinkModel;
import greencast.solver.search.MinHeap;
import greencast.solver.search.WorkBudget;
import java.util.HashSet;
import java.util.Set;

/**
 * Wong's dual ascent (1984), as a source of cuts. An option is free once multipliers add up to its
 * power. A destination's cut is raised until one more option is free, and small cuts go first.
 */
final class DualAscent implements Moat.Prices {
  /** The least part of its multiplier that a cut keeps from one round to the next. */
  private static final double KEPT = 0.5;

  /** Sizes are blurred by up to this share, so that each round takes the cuts in another order. */
  private static final double NOISE = 0.5;

  /** What is left of a slack, as a share of the power, when it counts as used up. */
  private static final double ROUNDING = 1e-9;

  private final LinkModel model;
  private final SendOptions options;
  private final NodeLevels levels;
  private final CutPool pool;
  private final WorkBudget effort;
  private final Moat moat;
  private final SeededRandom random = SeededRandom.of(0, "dual ascent");

  /** By option: how much a cut that names it can still rise. Never falls as the level rises. */
  private final double[] slack;

  /** By destination: the cut around it alone, worth having even where ascent would not raise it. */
  private final CutPool.Cut[] own;

  private final double[] bias;
  private final boolean[] active;
  private final MinHeap bySize = new MinHeap();

  DualAscent(
      LinkModel model,
      SendOptions options,
      CutPool pool,
      WorkBudget effort,
      double[] ownMultipliers) {
    this.model = model;
    this.options = options;
    this.pool = pool;
    this.effort = effort;
    levels = options.levels;
    moat = new Moat(model, options, effort);
    slack = new double[options.count()];
    bias = new double[model.size()];
    active = new boolean[model.size()];
    own = new CutPool.Cut[model.size()];
    for (int destination : model.destinations()) {
      moat.surround(destination);
      moat.listCut();
      own[destination] = pool.raise(moat.cut.toArray(), ownMultipliers[destination]);
      own[destination].permanent = true;
    }
  }

  /** Takes a random part off every multiplier, so that the ascent finds its way to new cuts. */
  void addCuts() {
    pool.shrink(() -> KEPT + (1 - KEPT) * random.nextDouble());
    startFrom(pool.loads());
    bySize.clear();
    for (int destination : model.destinations()) {
      active[destination] = true;
      bias[destination] = 1 + NOISE * random.nextDouble();
      bySize.push(own[destination].options.length * bias[destination], destination);
    }
    long deadline = effort.deadline(8);
    while (!bySize.isEmpty() && !effort.isPast(deadline)) {
      ascend(bySize.pop(), deadline);
    }
  }

  /** By destination, the multiplier of its own cut; one that several share is given once. */
  double[] ownMultipliers() {
    double[] multipliers = new double[model.size()];
    Set<CutPool.Cut> given = new HashSet<>();
    for (int destination : model.destinations()) {
      multipliers[destination] = given.add(own[destination]) ? own[destination].multiplier : 0;
    }
    return multipliers;
  }

  private void startFrom(double[] load) {
    for (int node = 0; node < model.size(); node++) {
      int count = levels.count(node);
      for (int feed = options.first[node]; feed < options.first[node + 1]; feed += count) {
        double total = 0;
        for (int rank = 0; rank < count; rank++) {
          total += load[feed + rank];
          slack[feed + rank] = levels.power[levels.first[node] + rank] - total;
        }
        tighten(node, feed);
      }
    }
  }

  private void tighten(int node, int feed) {
    double least = Double.POSITIVE_INFINITY;
    for (int rank = levels.count(node) - 1; rank >= 0; rank--) {
      double own = slack[feed + rank];
      if (own < least) {
        least = own <= ROUNDING * levels.power[levels.first[node] + rank] ? 0 : own;
      }
      slack[feed + rank] = least;
    }
    effort.spend(2L * levels.count(node));
  }

  private void ascend(int destination, long deadline) {
    active[destination] = false;
    moat.surround(destination);
    while (moat.close(this) && !effort.isPast(deadline)) {
      moat.listCut();
      if (moat.cut.size() * bias[destination] > 1.25 * bySize.minKey()) {
        active[destination] = true;
        bySize.push(moat.cut.size() * bias[destination], destination);
        return;
      }
      double rise = Double.POSITIVE_INFINITY;
      for (int i = 0; i < moat.cut.size(); i++) {
        rise = Math.min(rise, slack[moat.cut.get(i)]);
      }
      for (int i = 0; i < moat.cut.size(); i++) {
        pay(moat.cutNodes.get(i), moat.cut.get(i), rise);
      }
      pool.raise(moat.cut.toArray(), rise);
      effort.spend(16L * moat.cut.size());
    }
  }

  private void pay(int node, int option, double rise) {
    int feed = option - (option - options.first[node]) % levels.count(node);
    for (int higher = option; higher < feed + levels.count(node); higher++) {
      slack[higher] -= rise;
    }
    tighten(node, feed);
    if (isFree(option)) {
      moat.revisit(node);
    }
  }

  @Override
  public boolean isFree(int option) {
    return slack[option] == 0;
  }

  @Override
  public boolean standsIn(int node, int tier) {
    return active[node] && model.tierOf(node) >= tier;
  }
}
