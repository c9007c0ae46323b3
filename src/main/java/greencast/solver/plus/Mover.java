package greencast.solver.plus;

import greencast.model.SeededRandom;
import greencast.model.index.LinkCursor;
import greencast.model.index.Links;
import greencast.solver.search.IntList;

/**
 * One move of ruin and recreate: silence a few near transmitters or lift a node, mend what that
 * broke, and lower what became spare. It touches only their neighbourhood.
 */
final class Mover {
  private static final double LIFT_CHANCE = 0.15;

  /** The chance that a ruin takes one more transmitter, each time. */
  private static final double WIDEN_CHANCE = 0.55;

  private final WorkingSolution working;
  private final PaidLevels paid;
  private final SeededRandom random;
  private final Pruner pruner;
  private final Recreator recreator;
  private final IntList ruined = new IntList();

  Mover(WorkingSolution working, SeededRandom random) {
    this.working = working;
    this.random = random;
    paid = working.paid;
    pruner = new Pruner(working.model().size(), random);
    recreator = new Recreator(working, pruner, random);
  }

  /** Makes a move around a transmitter, and keeps it if the power ends at or below the limit. */
  void move(int centre, double limit) {
    working.beginMove();
    int lifted = random.nextDouble() < LIFT_CHANCE ? neighbour(centre) : Backbone.NONE;
    working.avoided = Backbone.NONE;
    if (lifted == Backbone.NONE || random.nextInt(2) == 0) {
      ruin(centre);
    }
    if (lifted != Backbone.NONE) {
      lift(lifted);
    }
    // Pruning may win back about one transmitter's power, so mending may overshoot by that much.
    double overshoot = working.model().levels().power(paid.topLevel());
    if (recreator.mend(Math.max(limit, paid.power()) + overshoot)) {
      for (Backbone backbone : working.tiers) {
        pruner.prune(backbone, lifted);
      }
      if (paid.power() <= limit) {
        return;
      }
    }
    working.rollBackMove();
  }

  long shellsWalked() {
    long shells = recreator.shellsWalked();
    for (Backbone backbone : working.tiers) {
      shells += backbone.shellsWalked;
    }
    return shells;
  }

  /** A random node in a transmitter's reach, or just beyond it. */
  private int neighbour(int node) {
    Links links = working.tiers[0].outgoing;
    int shells = Math.min(links.shellAbove(node, paid.level[node]) + 1, links.firstShell(node + 1));
    int start = links.start(node);
    return links.target(start + random.nextInt(links.firstLink(shells) - start));
  }

  /** To a random level, high ones likelier, and at most one shell above any level in use. */
  private void lift(int node) {
    Backbone backbone = working.tiers[random.nextInt(working.tiers.length)];
    Links links = backbone.outgoing;
    int from = links.shellAbove(node, backbone.level[node]);
    int to = Math.min(links.shellAbove(node, paid.topLevel()) + 1, links.firstShell(node + 1));
    if (from < to) {
      int shell = from + Math.max(random.nextInt(to - from), random.nextInt(to - from));
      backbone.setLevel(node, links.shellLevel(shell));
    }
  }

  private void ruin(int centre) {
    ruined.clear();
    ruined.add(centre);
    working.avoided = centre;
    while (random.nextDouble() < WIDEN_CHANCE) {
      ruined.add(nearTransmitter(ruined.get(random.nextInt(ruined.size()))));
    }
    for (int i = 0; i < ruined.size(); i++) {
      for (Backbone backbone : working.tiers) {
        if (backbone.level[ruined.get(i)] > 0) {
          backbone.setLevel(ruined.get(i), 0);
        }
      }
    }
  }

  /** A random transmitter, not yet ruined, near this one or a neighbour; else this one again. */
  private int nearTransmitter(int node) {
    int around = random.nextInt(2) == 0 ? node : neighbour(node);
    int within = random.nextInt(2) == 0 ? paid.level[node] : paid.topLevel();
    Links links = working.tiers[0].incoming;
    int chosen = node;
    int seen = 0;
    for (LinkCursor near = links.within(around, within); near.hasNextIn(paid.transmitting); ) {
      int other = near.next();
      if (!ruined.contains(other) && random.nextInt(++seen) == 0) {
        chosen = other;
      }
    }
    return chosen;
  }
}
