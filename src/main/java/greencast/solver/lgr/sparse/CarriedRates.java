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

  /** All ones where Ψ > 0, and else 0. */
  private int mark(int link) {
    return negatedColumn[link] >> 7;
  }

  /** Finds the places in a stretch of links where Ψ > 0, and returns how many there are. */
  int findCovered(int[] list, int from, int to) {
    if (found.length < to - from) {
      found = new int[2 * (to - from)];
    }
    int count = 0;
    // They are few and cannot be foreseen, so the scan marks them with no branch and no store.
    for (int first = from; first < to; first += Long.SIZE) {
      long marks = 0;
      int at = Math.min(to, first + Long.SIZE) - 1;
      for (; at >= first + 3; at -= 4) {
        int low = (mark(list[at - 3]) & 1) | (mark(list[at - 2]) & 2);
        int high = (mark(list[at - 1]) & 4) | (mark(list[at]) & 8);
        marks = (marks << 4) | (low | high);
      }
      for (; at >= first; at--) {
        marks = (marks << 1) | (mark(list[at]) & 1);
      }
      for (; marks != 0; marks &= marks - 1) {
        found[count++] = first + Long.numberOfTrailingZeros(marks);
      }
    }
    return count;
  }
}
