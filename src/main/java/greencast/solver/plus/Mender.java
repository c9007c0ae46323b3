package greencast.solver.plus;

import greencast.model.SeededRandom;
import greencast.model.index.Levels;
import greencast.model.index.Links;
import greencast.solver.search.Connector;
import greencast.solver.search.IntList;
import java.util.function.IntPredicate;

/** The recreate step: covers the destinations and attaches the orphans that a ruin left behind. */
final class Mender {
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

  private final Draft draft;
  private final Ledger ledger;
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

  Mender(Draft draft, Pruner pruner, SeededRandom random) {
    this.draft = draft;
    this.pruner = pruner;
    this.random = random;
    ledger = draft.ledger;
    levels = draft.model().levels();
    connector = new Connector(draft);
  }

  /** Serves every tier again, or gives up when the power would pass the limit. */
  boolean mend(double limit) {
    ceiling = limit;
    boolean byRatio = random.nextDouble() < BY_RATIO;
    boolean orphansFirst = random.nextDouble() < ORPHANS_FIRST;
    boolean far = random.nextDouble() < SEARCH_FAR;
    draft.noise = random.nextInt(MOST_NOISE + 1);
    for (int tier = draft.tiers.length - 1; tier >= 0; tier--) {
      IntList uncovered = draft.tiers[tier].newlyUncovered;
      IntList orphans = draft.tiers[tier].newlyOrphaned;
      while (!uncovered.isEmpty() || !orphans.isEmpty()) {
        detachedRelaysLeft = far ? Integer.MAX_VALUE : draft.tiers.length;
        boolean orphanNext = uncovered.isEmpty() || (orphansFirst && !orphans.isEmpty());
        boolean mended =
            orphanNext
                ? attach(tier, orphans.swapOut(random.nextInt(orphans.size())))
                : cover(tier, uncovered.swapOut(random.nextInt(uncovered.size())), byRatio);
        if (!mended || ledger.power() > ceiling) {
          return false;
        }
      }
    }
    return true;
  }

  /** A search that crossed a whole detached subtree would not be local, so few moves may. */
  private boolean mayRelay(int node) {
    return ledger.level[node] == 0 || detachedRelaysLeft-- > 0;
  }

  private boolean attach(int tier, int orphan) {
    Backbone backbone = draft.tiers[tier];
    if (!backbone.outgoing.contains(backbone.orphans, orphan) || pruner.adopt(backbone, orphan)) {
      return true;
    }
    if (!connector.connect(orphan, tier, mayRelay, ceiling - ledger.power())) {
      return false;
    }
    draft.relay(tier, orphan, 0);
    return true;
  }

  private boolean cover(int tier, int destination, boolean byRatio) {
    Backbone backbone = draft.tiers[tier];
    if (!backbone.outgoing.contains(backbone.uncoveredDestinations, destination)) {
      return true;
    }
    return byRatio
        ? coverByRatio(backbone, destination)
        : connector.connect(destination, tier, mayRelay, ceiling - ledger.power());
  }

  /**
   * Takes the sender and level that pay least for each need met, attached or not. Paths of least
   * extra power alone would never choose a large disc, however many it serves.
   */
  private boolean coverByRatio(Backbone backbone, int destination) {
    Links in = backbone.incoming;
    bestRatio = Double.POSITIVE_INFINITY;
    int end =
        Math.min(in.shellAbove(destination, ledger.topLevel()) + 1, in.firstShell(destination + 1));
    end = Math.min(end, in.firstShell(destination) + MOST_SHELLS);
    for (int shell = in.firstShell(destination); shell < end; shell++) {
      int stride = 1 + (in.firstLink(shell + 1) - in.firstLink(shell)) / SAMPLE;
      int first = in.firstLink(shell) + (stride == 1 ? 0 : random.nextInt(stride));
      for (int link = first; link < in.firstLink(shell + 1); link += stride) {
        if (in.target(link) != draft.avoided) {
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
    double blur = 1 + random.nextDouble() * (0.01 + draft.noise / 16.0);
    int highest = Math.max(ledger.topLevel(), needed);
    int needs = 0;
    int shellsLeft = MOST_SHELLS;
    for (int shell = out.shellAbove(sender, backbone.level[sender]);
        shell < out.firstShell(sender + 1);
        shell++) {
      int level = out.shellLevel(shell);
      double cost = joining + ledger.extraPower(sender, level);
      if (level > highest
          || (level >= needed && shellsLeft-- == 0)
          || cost > ceiling - ledger.power()) {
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
