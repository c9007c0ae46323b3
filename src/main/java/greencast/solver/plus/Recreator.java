package greencast.solver.plus;

import greencast.model.SeededRandom;
import greencast.model.index.Levels;
import greencast.model.index.Links;
import greencast.solver.search.Connector;
import greencast.solver.search.IntList;
import java.util.function.IntPredicate;

/** The recreate step: covers the destinations and attaches the orphans that a ruin left behind. */
final class Recreator {
  // Each move draws its own way of working, with these chances.
  private static final double BY_RATIO = 0.9;
  private static final double ORPHANS_FIRST = 0.3;
  private static final double SEARCH_FAR = 0.08;
  private static final int MOST_NOISE = 16;

  /** What a sender that no one covers is expected to add, as a share of its cheapest link. */
  private static final double JOINING = 0.7;

  /** About this many senders of each shell are priced. */
  private static final int SAMPLE = 32;

  /** Continuous radii have a shell for each link, and only this many of them are priced. */
  private static final int MOST_SHELLS = 16;

  private final WorkingSolution working;
  private final PaidLevels paid;
  private final Levels levels;
  private final SeededRandom random;
  private final Connector connector;
  private final Pruner pruner;
  private final IntPredicate mayRelay = this::mayRelay;
  private int detachedRelaysLeft;
  private double ceiling;

  private double bestRatio;
  private int bestSender;
  private int bestLevel;

  Recreator(WorkingSolution working, Pruner pruner, SeededRandom random) {
    this.working = working;
    this.pruner = pruner;
    this.random = random;
    paid = working.paid;
    levels = working.model().levels();
    connector = new Connector(working);
  }

  /** Serves every tier again, or gives up when the power would pass the limit. */
  boolean mend(double limit) {
    ceiling = limit;
    boolean byRatio = random.nextDouble() < BY_RATIO;
    boolean orphansFirst = random.nextDouble() < ORPHANS_FIRST;
    boolean far = random.nextDouble() < SEARCH_FAR;
    working.noise = random.nextInt(MOST_NOISE + 1);
    for (int tier = working.tiers.length - 1; tier >= 0; tier--) {
      IntList uncovered = working.tiers[tier].newlyUncovered;
      IntList orphans = working.tiers[tier].newlyOrphaned;
      while (!uncovered.isEmpty() || !orphans.isEmpty()) {
        detachedRelaysLeft = far ? Integer.MAX_VALUE : working.tiers.length;
        boolean orphanNext = uncovered.isEmpty() || (orphansFirst && !orphans.isEmpty());
        boolean mended =
            orphanNext
                ? attach(tier, orphans.swapOut(random.nextInt(orphans.size())))
                : cover(tier, uncovered.swapOut(random.nextInt(uncovered.size())), byRatio);
        if (!mended || paid.power() > ceiling) {
          return false;
        }
      }
    }
    return true;
  }

  long shellsWalked() {
    return connector.shellsWalked();
  }

  /** A search that crossed a whole detached subtree would not be local, so few moves may. */
  private boolean mayRelay(int node) {
    return paid.level[node] == 0 || detachedRelaysLeft-- > 0;
  }

  private boolean attach(int tier, int orphan) {
    Backbone backbone = working.tiers[tier];
    if (!backbone.outgoing.contains(backbone.orphans, orphan) || pruner.adopt(backbone, orphan)) {
      return true;
    }
    if (!connector.connect(orphan, tier, mayRelay, ceiling - paid.power())) {
      return false;
    }
    working.relay(tier, orphan, 0);
    return true;
  }

  private boolean cover(int tier, int destination, boolean byRatio) {
    Backbone backbone = working.tiers[tier];
    if (!backbone.outgoing.contains(backbone.uncoveredDestinations, destination)) {
      return true;
    }
    return byRatio
        ? coverByRatio(backbone, destination)
        : connector.connect(destination, tier, mayRelay, ceiling - paid.power());
  }

  /**
   * Takes the sender and level that pay least for each need met, attached or not. Paths of least
   * extra power alone would never choose a large disc, however many it serves.
   */
  private boolean coverByRatio(Backbone backbone, int destination) {
    Links in = backbone.incoming;
    bestRatio = Double.POSITIVE_INFINITY;
    int end =
        Math.min(in.shellAbove(destination, paid.topLevel()) + 1, in.firstShell(destination + 1));
    end = Math.min(end, in.firstShell(destination) + MOST_SHELLS);
    for (int shell = in.firstShell(destination); shell < end; shell++) {
      int stride = 1 + (in.firstLink(shell + 1) - in.firstLink(shell)) / SAMPLE;
      int first = in.firstLink(shell) + (stride == 1 ? 0 : random.nextInt(stride));
      for (int link = first; link < in.firstLink(shell + 1); link += stride) {
        if (in.target(link) != working.avoided) {
          price(backbone, in.target(link), in.shellLevel(shell));
        }
      }
    }
    if (bestRatio == Double.POSITIVE_INFINITY) {
      return false;
    }
    backbone.setLevel(bestSender, bestLevel);
    return true;
  }

  private void price(Backbone backbone, int sender, int needed) {
    Links in = backbone.incoming;
    Links out = backbone.outgoing;
    double joining = 0;
    if (!in.contains(backbone.covered, sender)) {
      if (in.firstShell(sender) == in.firstShell(sender + 1)) {
        return;
      }
      joining = JOINING * levels.power(in.shellLevel(in.firstShell(sender)));
    }
    double blur = 1 + random.nextDouble() * (0.01 + working.noise / 16.0);
    int highest = Math.max(paid.topLevel(), needed);
    int needs = 0;
    int shellsLeft = MOST_SHELLS;
    for (int shell = out.shellAbove(sender, backbone.level[sender]);
        shell < out.firstShell(sender + 1);
        shell++) {
      int level = out.shellLevel(shell);
      double cost = joining + paid.extraPower(sender, level);
      if (level > highest
          || (level >= needed && shellsLeft-- == 0)
          || cost > ceiling - paid.power()) {
        return;
      }
      needs += backbone.needsIn(shell, shell + 1);
      if (level >= needed && cost * blur < bestRatio * needs) {
        bestRatio = cost * blur / needs;
        bestSender = sender;
        bestLevel = level;
      }
    }
  }
}
