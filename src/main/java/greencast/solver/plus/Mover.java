package greencast.solver.plus;

import greencast.model.SeededRandom;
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

  private final Draft draft;
  private final Ledger ledger;
  private final SeededRandom random;
  private final Pruner pruner;
  private final Mender mender;
  private final IntList ruined = new IntList();

  Mover(Draft draft, SeededRandom random) {
    this.draft = draft;
    this.random = random;
    ledger = draft.ledger;
    pruner = new Pruner(draft.model().size(), random);
    mender = new Mender(draft, pruner, random);
  }

  /** Makes a move around a transmitter, and keeps it if the power ends at or below the limit. */
  void move(int centre, double limit) {
    draft.beginMove();
    int lifted = random.nextDouble() < LIFT_CHANCE ? neighbour(centre) : Backbone.NONE;
    draft.avoided = Backbone.NONE;
    if (lifted == Backbone.NONE || random.nextInt(2) == 0) {
      ruin(centre);
    }
    if (lifted != Backbone.NONE) {
      lift(lifted);
    }
    // Pruning may win back about one transmitter's power, so mending may overshoot by that much.
    double overshoot = draft.model().levels().power(ledger.topLevel());
    if (mender.mend(Math.max(limit, ledger.power()) + overshoot)) {
      for (Backbone backbone : draft.tiers) {
        pruner.prune(backbone, lifted);
      }
      if (ledger.power() <= limit) {
        return;
      }
    }
    draft.rollBackMove();
  }

  /** A random node in a transmitter's reach, or just beyond it. */
  private int neighbour(int node) {
    Links links = draft.tiers[0].outgoing;
    int shells =
        Math.min(links.shellAbove(node, ledger.level[node]) + 1, links.firstShell(node + 1));
    int start = links.start(node);
    return links.target(start + random.nextInt(links.firstLink(shells) - start));
  }

  /** To a random level, high ones likelier, and at most one shell above any level in use. */
  private void lift(int node) {
    Backbone backbone = draft.tiers[random.nextInt(draft.tiers.length)];
    Links links = backbone.outgoing;
    int from = links.shellAbove(node, backbone.level[node]);
    int to = Math.min(links.shellAbove(node, ledger.topLevel()) + 1, links.firstShell(node + 1));
    if (from < to) {
      int shell = from + Math.max(random.nextInt(to - from), random.nextInt(to - from));
      backbone.setLevel(node, links.shellLevel(shell));
    }
  }

  private void ruin(int centre) {
    ruined.clear();
    ruined.add(centre);
    draft.avoided = centre;
    while (random.nextDouble() < WIDEN_CHANCE) {
      ruined.add(nearTransmitter(ruined.get(random.nextInt(ruined.size()))));
    }
    for (int i = 0; i < ruined.size(); i++) {
      for (Backbone backbone : draft.tiers) {
        if (backbone.level[ruined.get(i)] > 0) {
          backbone.setLevel(ruined.get(i), 0);
        }
      }
    }
  }

  /** A random transmitter, not yet ruined, near this one or a neighbour; else this one again. */
  private int nearTransmitter(int node) {
    int around = random.nextInt(2) == 0 ? node : neighbour(node);
    int within = random.nextInt(2) == 0 ? ledger.level[node] : ledger.topLevel();
    Links links = draft.tiers[0].incoming;
    int chosen = node;
    int seen = 0;
    int end = links.firstWord(links.shellAbove(around, within));
    for (int word = links.firstWord(links.firstShell(around)); word < end; word++) {
      int index = links.wordIndex(word);
      for (long bits = links.wordBits(word) & ledger.transmitting[index];
          bits != 0;
          bits &= bits - 1) {
        int other = links.lowestNode(index, bits);
        if (!ruined.contains(other) && random.nextInt(++seen) == 0) {
          chosen = other;
        }
      }
    }
    return chosen;
  }
}
