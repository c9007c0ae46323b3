package greencast.solver.plus;

import greencast.model.SeededRandom;
import greencast.model.index.LinkModel;
import greencast.solver.search.PartialSolution;
import greencast.solver.search.Plan;
import java.util.Arrays;

/** The solution that local search edits: a backbone for each tier, and the levels paid for. */
final class WorkingSolution implements PartialSolution {
  final PaidLevels paid;
  final Backbone[] tiers;

  /** A node that this move lowered, and that should not be the first choice to go back up. */
  int avoided = Backbone.NONE;

  /** Ties between relays are blurred by up to this share of their gain, in sixteenths. */
  int noise;

  private final LinkModel model;
  private final SeededRandom random;
  private final int[] moveStart;

  WorkingSolution(Plan start, SeededRandom random) {
    this.random = random;
    model = start.model();
    paid = new PaidLevels(model);
    tiers = new Backbone[model.tiers()];
    moveStart = new int[tiers.length];
    Arrays.setAll(tiers, tier -> new Backbone(model, tier, paid));
    for (int destination : model.destinations()) {
      copyRoute(start, destination);
    }
    commit();
  }

  private void copyRoute(Plan start, int destination) {
    int tier = model.tierOf(destination);
    Backbone backbone = tiers[tier];
    for (int node = destination; node != model.source(); node = start.parent(tier, node)) {
      int sender = start.parent(tier, node);
      int needed = model.level(tier, sender, node);
      if (needed > backbone.level[sender]) {
        backbone.setLevel(sender, needed);
      }
      if (backbone.outgoing.contains(backbone.orphans, node)) {
        backbone.setParent(node, sender);
      }
    }
  }

  void commit() {
    for (Backbone backbone : tiers) {
      backbone.commit();
    }
  }

  /** Undoes all since the last commit. */
  void rollBackAll() {
    for (Backbone backbone : tiers) {
      backbone.undoTo(0);
    }
  }

  void beginMove() {
    for (int tier = 0; tier < tiers.length; tier++) {
      tiers[tier].clearWork();
      moveStart[tier] = tiers[tier].mark();
    }
  }

  void rollBackMove() {
    for (int tier = 0; tier < tiers.length; tier++) {
      tiers[tier].undoTo(moveStart[tier]);
    }
  }

  @Override
  public LinkModel model() {
    return model;
  }

  @Override
  public int[] levels() {
    return paid.level;
  }

  @Override
  public long[] transmitting() {
    return paid.transmitting;
  }

  @Override
  public int topLevel() {
    return paid.topLevel();
  }

  @Override
  public long[] maybeServed(int tier) {
    return tiers[tier].covered;
  }

  @Override
  public boolean isServed(int tier, int node) {
    return node == model.source() || tiers[tier].feeder(node) != Backbone.NONE;
  }

  @Override
  public void relay(int tier, int node, int level) {
    Backbone backbone = tiers[tier];
    if (level > backbone.level[node]) {
      backbone.setLevel(node, level);
    }
    if (!backbone.isAttached(node)) {
      backbone.setParent(node, backbone.feeder(node));
    }
  }

  @Override
  public int gain(int tier, int node, int level) {
    if (node == avoided) {
      return 0;
    }
    Backbone backbone = tiers[tier];
    int needs =
        backbone.needsIn(
            backbone.outgoing.firstShell(node), backbone.outgoing.shellAbove(node, level));
    return 1 + 64 * needs + random.nextInt(64 + 4 * noise * needs);
  }
}
