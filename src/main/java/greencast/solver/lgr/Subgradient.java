package greencast.solver.lgr;

import greencast.model.LinkModel;

/**
 * Equations 11 and 12. For a destination and link, S is λ if S1's path uses the link, less Ψ at
 * S2's radius. S is never stored: it matters only on paths and on positive multipliers.
 */
final class Subgradient {
  private final LinkModel model;
  private final Multipliers mu;
  private final S1 s1;
  private final S2 s2;
  private int[] covered = new int[0];
  private double[] before = new double[0];

  Subgradient(LinkModel model, Multipliers mu, S1 s1, S2 s2) {
    this.model = model;
    this.mu = mu;
    this.s1 = s1;
    this.s2 = s2;
  }

  /** ‖S‖², without the components that the projection holds at zero. */
  double squaredNorm() {
    Paths paths = s1.paths();
    double norm = s2.squaredRates();
    for (int place = 0; place < s1.destinations.length; place++) {
      double lambda = model.rate(model.tierOf(s1.destinations[place]));
      for (int at = paths.start[place]; at < paths.start[place + 1]; at++) {
        int link = paths.links.get(at);
        double psi = s2.isCovered(link) == 0 ? 0 : s2.psi(link);
        double component = lambda - psi;
        // A positive multiplier is already counted, as if it were off the path.
        if (psi > 0 && paths.entries.get(at) >= 0) {
          norm += component * component - psi * psi;
        } else if (component > 0) {
          norm += component * component;
        }
      }
    }
    return norm;
  }

  /** μ ← max(0, μ + β S), for the destination at one place in the group. */
  void step(int place, double beta) {
    int destination = s1.destinations[place];
    Multipliers.Row row = mu.row(destination);
    double rise = beta * model.rate(model.tierOf(destination));
    if (rise > 0) {
      int firstCovered = s2.squaredRates() > 0 ? 0 : row.size;
      raisePath(place, row, rise);
      lower(row, gatherCovered(row, firstCovered), beta);
    }
  }

  private void raisePath(int place, Multipliers.Row row, double rise) {
    Paths paths = s1.paths();
    for (int at = paths.start[place]; at < paths.start[place + 1]; at++) {
      int link = paths.links.get(at);
      int entry = paths.entries.get(at);
      if (entry < 0) {
        row.add(link, rise);
      } else {
        row.value[entry] += rise;
      }
      s2.changed(link, rise, entry >>> 31);
    }
  }

  /** Lists the entries with Ψ > 0, without a branch: they are few and cannot be foreseen. */
  private int gatherCovered(Multipliers.Row row, int from) {
    if (covered.length <= row.size) {
      covered = new int[2 * row.size + 1];
      before = new double[covered.length];
    }
    int[] links = row.link;
    int[] entries = covered;
    int count = 0;
    for (int entry = from, size = row.size; entry < size; entry++) {
      entries[count] = entry;
      count += s2.isCovered(links[entry]);
    }
    return count;
  }

  private void lower(Multipliers.Row row, int count, double beta) {
    int[] entries = covered;
    double[] values = row.value;
    // Read in a loop of their own, so that the cache misses overlap.
    for (int i = 0; i < count; i++) {
      before[i] = values[entries[i]];
    }
    int spent = 0;
    for (int i = 0; i < count; i++) {
      int entry = entries[i];
      long bits = Double.doubleToRawLongBits(before[i] - beta * s2.psi(row.link[entry]));
      bits &= ~(bits >> 63); // max(0, value)
      int isZero = (int) ((bits - 1) >>> 63);
      values[entry] = Double.longBitsToDouble(bits);
      s2.changed(row.link[entry], values[entry] - before[i], -isZero);
      entries[spent] = entry;
      spent += isZero;
    }
    while (spent > 0) {
      row.remove(entries[--spent]);
    }
  }
}
