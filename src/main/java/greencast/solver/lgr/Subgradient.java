package greencast.solver.lgr;

import greencast.model.index.LinkModel;
import java.util.Arrays;

/**
 * Equations 11 and 12. For a destination and link, S is λ if S1's path uses the link, less Ψ at
 * S2's radius. S is never stored: it matters only on paths and on positive multipliers.
 */
final class Subgradient {
  private final LinkModel model;
  private final Multipliers mu;
  private final S1 s1;
  private final S2 s2;
  private final CarriedRates carried;
  private final StepLog log;

  /** By tier, what a link of a path adds to ‖S‖²: by its column, for μ > 0 and then for μ = 0. */
  private final double[][] termsOf;

  /** The places on a row's shelf where Ψ > 0. */
  private int[] covered = new int[0];

  Subgradient(LinkModel model, Multipliers mu, S1 s1, S2 s2, StepLog log) {
    this.model = model;
    this.mu = mu;
    this.s1 = s1;
    this.s2 = s2;
    this.log = log;
    carried = s2.carried;
    termsOf = new double[model.tiers()][];
    Arrays.setAll(termsOf, tier -> terms(model.rate(tier)));
  }

  private double[] terms(double lambda) {
    double[] terms = new double[2 * carried.rates.length];
    for (int column = 0; column < carried.rates.length; column++) {
      double psi = carried.rates[column];
      double component = lambda - psi;
      // A positive multiplier is already counted, as if it were off the path.
      terms[2 * column] = component * component - psi * psi;
      terms[2 * column + 1] = component > 0 ? component * component : 0;
    }
    return terms;
  }

  /** ‖S‖², without the components that the projection holds at zero. */
  double squaredNorm() {
    Paths paths = s1.paths();
    double norm = s2.squaredRates();
    for (int place = 0; place < s1.destinations.length; place++) {
      double[] terms = termsOf[model.tierOf(s1.destinations[place])];
      for (int at = paths.start[place], end = paths.end[place]; at < end; at++) {
        norm += terms[2 * carried.column(paths.links.get(at)) + (paths.entries.get(at) >>> 31)];
      }
    }
    return norm;
  }

  /** μ ← max(0, μ + β S), for the destination at one place in the group. */
  void step(int place, double beta) {
    int destination = s1.destinations[place];
    Shelf.Row row = mu.row(destination);
    double rise = beta * model.rate(model.tierOf(destination));
    log.open(place);
    if (rise > 0) {
      // Where S2 covers no positive multiplier, only the entries about to be made can be covered.
      int firstCovered = s2.squaredRates() > 0 ? 0 : row.size;
      raisePath(place, row, rise);
      lower(row, gatherCovered(row, firstCovered), beta);
    }
    log.close(place);
  }

  private void raisePath(int place, Shelf.Row row, double rise) {
    Paths paths = s1.paths();
    row.reserve(paths.end[place] - paths.start[place]);
    int change = log.extend(paths.end[place] - paths.start[place]);
    int[] links = row.shelf().link;
    double[] values = row.shelf().value;
    int first = row.start;
    int last = first + row.size;
    for (int at = paths.start[place], end = paths.end[place]; at < end; at++) {
      int link = paths.links.get(at);
      int entry = paths.entries.get(at);
      if (entry < 0) {
        links[last] = link;
        values[last++] = rise;
      } else {
        values[first + entry] += rise;
      }
      log.set(change++, link, rise, entry >>> 31);
    }
    row.size = last - first;
  }

  private int gatherCovered(Shelf.Row row, int from) {
    if (covered.length <= row.size) {
      covered = new int[2 * row.size + 1];
    }
    return carried.gather(row.shelf().link, row.start + from, row.start + row.size, covered);
  }

  /** Lowers the entries that were gathered, and drops those that come to zero. */
  private void lower(Shelf.Row row, int count, double beta) {
    int[] found = covered;
    int[] links = row.shelf().link;
    double[] values = row.shelf().value;
    int first = log.extend(count);
    int spent = 0;
    for (int i = 0; i < count; i++) {
      int at = found[i];
      double before = values[at];
      long bits = Double.doubleToRawLongBits(before - beta * carried.psi(links[at]));
      bits &= ~(bits >> 63); // max(0, value)
      int isZero = (int) ((bits - 1) >>> 63);
      double after = Double.longBitsToDouble(bits);
      values[at] = after;
      log.set(first + i, links[at], after - before, -isZero);
      found[spent] = at;
      spent += isZero;
    }
    int end = row.start + row.size;
    row.size -= spent;
    while (spent > 0) {
      int at = found[--spent];
      links[at] = links[--end];
      values[at] = values[end];
    }
  }
}
