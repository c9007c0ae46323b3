package greencast.solver.lgr.sparse;

/** Ψ on each link. Invariant: it is the link's rate at the level last set for its sender. */
public final class CarriedRates {
  /** The places that {@link #findCovered} found. */
  int[] found = new int[0];

  private final CandidateLinks links;
  private final RateSteps steps;
  private final int[] levelOf;

  /** By link: its column, negated so that the sign alone says whether Ψ is positive. */
  private final byte[] negatedColumn;

  public CarriedRates(CandidateLinks links, RateSteps steps) {
    this.links = links;
    this.steps = steps;
    levelOf = new int[links.bitOf.length];
    negatedColumn = new byte[links.count()];
  }

  public int level(int node) {
    return levelOf[node];
  }

  public void setLevel(int node, int level) {
    levelOf[node] = level;
    int bit = links.bitOf[node];
    for (CandidateLinks.Tier tier : links.tiers) {
      for (int at = tier.firstOut[bit]; at < tier.firstOut[bit + 1]; at++) {
        int link = tier.outLink[at];
        negatedColumn[link] = (byte) (level == 0 ? 0 : -steps.columnAt(link, level));
      }
    }
  }

  public double psi(int link) {
    return steps.rates[-negatedColumn[link]];
  }

  /** Finds the places in a stretch of links where Ψ > 0, and returns how many there are. */
  int findCovered(int[] list, int from, int to) {
    if (found.length < to - from) {
      found = new int[2 * (to - from)];
    }
    int count = 0;
    // Without a branch: they are few and cannot be foreseen.
    for (int at = from; at < to; at++) {
      found[count] = at;
      count -= negatedColumn[list[at]] >> 7;
    }
    return count;
  }
}
