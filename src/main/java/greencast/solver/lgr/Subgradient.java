package greencast.solver.lgr;

import greencast.model.index.LinkModel;
import greencast.solver.lgr.sparse.MultiplierRow;
import greencast.solver.lgr.sparse.Multipliers;
import greencast.solver.lgr.sparse.Path;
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
    paths.readAhead();
    double norm = s2.squaredRates(); // every positive multiplier, as if it were off the path
    for (int w : destinations) {
      double lambda = lambda(w);
      Path path = paths.to(w);
      for (int hop = 0; hop < path.length(); hop++) {
        double psi = s2.carried.psi(path.link(hop));
        double s = lambda - psi;
        boolean muIsPositive = path.entry(hop) >= 0;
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
    mu.updateEachRow((row, w) -> update(row, w, beta));
  }

  private void update(MultiplierRow row, int w, double beta) {
    double rise = beta * lambda(w);
    if (rise > 0) {
      // Where S2 covers no positive multiplier, only those about to be made can have Ψ > 0.
      int firstCovered = s2.squaredRates() > 0 ? 0 : row.size();
      Path path = paths.to(w);
      row.reserve(path.length());
      for (int hop = 0; hop < path.length(); hop++) {
        row.raise(path.link(hop), path.entry(hop), rise);
      }
      row.lowerCovered(firstCovered, s2.carried, (value, psi) -> Math.max(0, value - beta * psi));
    }
  }

  private double lambda(int w) {
    return model.rate(model.tierOf(w));
  }
}
