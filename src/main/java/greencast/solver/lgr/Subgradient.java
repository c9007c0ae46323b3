package greencast.solver.lgr;

import greencast.model.index.LinkModel;
import greencast.solver.lgr.sparse.MultiplierRow;
import greencast.solver.lgr.sparse.Multipliers;
import greencast.solver.lgr.sparse.Paths;

/**
 * Equations 11 to 13. S has a component for each destination and link, but is never stored: it can
 * move a multiplier only on S1's paths, or where the multiplier is positive.
 */
final class Subgradient {
  private final LinkModel model;
  private final int[] destinations;
  private final Multipliers mu;
  private final Paths paths;
  private final S2 s2;

  Subgradient(LinkModel model, Multipliers mu, S1 s1, S2 s2) {
    this.model = model;
    destinations = model.destinations();
    this.mu = mu;
    this.paths = s1.paths;
    this.s2 = s2;
  }

  /**
   * Equation 12: S = λ − Ψ on a destination's path, and −Ψ off it. Returns ‖S‖², without the
   * components that would push a multiplier of 0 below 0.
   */
  double squaredNorm() {
    double norm = s2.squaredRates(); // every positive multiplier, as if it were off the path
    for (int w : destinations) {
      double lambda = lambda(w);
      for (int hop = paths.start(w), end = paths.end(w); hop < end; hop++) {
        double psi = s2.carried.psi(paths.link(hop));
        double s = lambda - psi;
        boolean muIsPositive = paths.entry(hop) >= 0;
        if (muIsPositive) {
          norm += s * s - psi * psi;
        } else if (s > 0) {
          norm += s * s;
        }
      }
    }
    return norm;
  }

  /** Equation 13: β = δ (Z_IP − Z_LR) / ‖S‖². */
  static double beta(double delta, double zIp, double zLr, double squaredNorm) {
    return squaredNorm > 0 ? delta * (zIp - zLr) / squaredNorm : 0;
  }

  /** Equation 11: μ ← max(0, μ + β S), as + β λ on the path and then − β Ψ everywhere. */
  void updateMultipliers(double beta) {
    // Where S2 covers no positive multiplier, only those about to be made can have Ψ > 0.
    boolean anyCovered = s2.squaredRates() > 0;
    for (int place = 0; place < destinations.length; place++) {
      if (anyCovered) {
        mu.readAhead(destinations, place);
      }
      int w = destinations[place];
      double rise = beta * lambda(w);
      if (rise > 0) {
        MultiplierRow row = mu.row(w);
        int firstCovered = anyCovered ? 0 : row.size();
        row.reserve(paths.end(w) - paths.start(w));
        for (int hop = paths.start(w), end = paths.end(w); hop < end; hop++) {
          row.raise(paths.link(hop), paths.entry(hop), rise);
        }
        row.lowerCovered(firstCovered, s2.carried, (value, psi) -> Math.max(0, value - beta * psi));
      }
    }
  }

  private double lambda(int w) {
    return model.rate(model.tierOf(w));
  }
}
