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

  Subgradient(LinkModel model, Multipliers mu, S1 s1, S2 s2) {
    this.model = model;
    this.mu = mu;
    this.s1 = s1;
    this.s2 = s2;
  }

  /** ‖S‖², without the components that the projection holds at zero. */
  double squaredNorm() {
    double norm = s2.squaredRates();
    for (int i = 0; i < s1.destinations.length; i++) {
      double lambda = model.rate(model.tierOf(s1.destinations[i]));
      for (int at = s1.pathStart[i]; at < s1.pathStart[i + 1]; at++) {
        double psi = s2.psi(s1.pathLinks.get(at));
        double component = lambda - psi;
        if (s1.pathEntries.get(at) >= 0) {
          norm += component * component - psi * psi;
        } else if (component > 0) {
          norm += component * component;
        }
      }
    }
    return norm;
  }

  /** μ ← max(0, μ + β S). */
  void step(double beta) {
    for (int i = 0; i < s1.destinations.length; i++) {
      Multipliers.Row row = mu.row(s1.destinations[i]);
      double rise = beta * model.rate(model.tierOf(s1.destinations[i]));
      if (rise > 0) {
        raisePath(i, row, rise);
        lowerCovered(row, beta);
      }
    }
  }

  private void raisePath(int path, Multipliers.Row row, double rise) {
    for (int at = s1.pathStart[path]; at < s1.pathStart[path + 1]; at++) {
      int link = s1.pathLinks.get(at);
      int entry = s1.pathEntries.get(at);
      if (entry < 0) {
        row.add(link, rise);
        s2.changed(link, 0, rise);
      } else {
        double before = row.value[entry];
        row.value[entry] = before + rise;
        s2.changed(link, before, before + rise);
      }
    }
  }

  private void lowerCovered(Multipliers.Row row, double beta) {
    for (int entry = row.size - 1; entry >= 0; entry--) {
      int link = row.link[entry];
      double psi = s2.psi(link);
      if (psi > 0) {
        double after = Math.max(0, row.value[entry] - beta * psi);
        s2.changed(link, row.value[entry], after);
        row.value[entry] = after;
        if (after == 0) {
          row.remove(entry);
        }
      }
    }
  }
}
