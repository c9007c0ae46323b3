package greencast.solver.search;

import greencast.model.index.LinkCursor;
import greencast.model.index.Links;
import greencast.solver.Settings.Ties;
import java.util.function.IntPredicate;

/**
 * Joins a node to a partial solution by a path of least extra power. Discrete powers tie
 * everywhere, so at each hop it takes the tied relay of highest gain: for a {@link Plan}, the one
 * that reaches most destinations not yet served. With plain ties it takes the first that the search
 * finds.
 */
public final class Connector {
  public static final IntPredicate ANY_RELAY = node -> true;

  private final PartialSolution partial;
  private final Ties ties;
  private final Penalties penalties;
  private final ExtraPowerSearch search;

  public Connector(PartialSolution partial) {
    this(partial, Ties.GAIN);
  }

  public Connector(PartialSolution partial, Ties ties) {
    this.ties = ties;
    this.partial = partial;
    penalties = new Penalties(partial.model().incoming(0));
    search = new ExtraPowerSearch(partial, penalties);
  }

  /** The link factors that {@link #connect} applies; none until the caller adds some. */
  public Penalties penalties() {
    return penalties;
  }

  /**
   * Raises levels until the target is served in a tier, or changes nothing and returns false.
   *
   * @param mayRelay which nodes may stand between the target and a node already served
   */
  public boolean connect(int target, int tier, IntPredicate mayRelay) {
    return connect(target, tier, mayRelay, Double.MAX_VALUE);
  }

  /** The same, but also false if the path would cost more than the budget. */
  public boolean connect(int target, int tier, IntPredicate mayRelay, double budget) {
    if (partial.isServed(tier, target)) {
      return true;
    }
    search.run(target, tier, mayRelay, budget);
    if (search.starts.isEmpty()) {
      return false;
    }
    int sender = ties == Ties.GAIN ? bestStart(tier) : search.starts.get(0);
    while (true) {
      partial.relay(tier, sender, search.needs[sender]);
      if (partial.isServed(tier, target)) {
        return true;
      }
      sender = ties == Ties.GAIN ? bestSuccessor(sender, tier) : search.next[sender];
    }
  }

  /** How many shells its searches have walked. */
  public long shellsWalked() {
    return search.shellsWalked;
  }

  private int bestStart(int tier) {
    int best = -1;
    int bestGain = -1;
    for (int i = 0; i < search.starts.size(); i++) {
      int gain = gain(search.starts.get(i), tier);
      if (gain > bestGain) {
        best = search.starts.get(i);
        bestGain = gain;
      }
    }
    return best;
  }

  /** Among the nodes that the sender now reaches, the best that is as cheap as the search's own. */
  private int bestSuccessor(int sender, int tier) {
    Links links = partial.model().outgoing(tier);
    int best = search.next[sender];
    int bestGain = gain(best, tier);
    double cost = search.cost[best] * ExtraPowerSearch.TIE;
    double factor = penalties.factor(sender, best);
    LinkCursor disc = links.within(sender, search.needs[sender]);
    while (disc.hasNextIn(search.settled)) {
      int relay = disc.next();
      // The rank keeps a walk over free links from going round in circles.
      if (search.cost[relay] <= cost && search.rank[relay] < search.rank[sender]) {
        int gain = gain(relay, tier);
        if (gain > bestGain && penalties.factor(sender, relay) <= factor) {
          best = relay;
          bestGain = gain;
        }
      }
    }
    return best;
  }

  private int gain(int relay, int tier) {
    return partial.gain(tier, relay, search.needs[relay]);
  }
}
