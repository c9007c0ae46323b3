package greencast.schedule;

import greencast.model.Radii;
import greencast.study.Cell;

/** The part of an {@link Estimate} for the search of exact, fitted at 30 to 2,000 nodes. */
final class ExactEstimate {
  private static final double SECONDS_PER_EFFORT = 8e-4;

  /** The search holds no more. */
  private static final double MAX_ARCS = 2e6;

  private final Cell cell;
  private final double arcs;

  /** The nodes of a broadcast that takes about three seconds to prove. */
  private final double easyNodes;

  ExactEstimate(Cell cell, Radii radii, double links) {
    this.cell = cell;
    if (radii.equals(Radii.FIXED)) {
      arcs = links;
      easyNodes = 300;
    } else if (radii.equals(Radii.CONTINUOUS)) {
      arcs = links * Math.max(1, Math.pow(links / cell.nodes(), 2) / 4);
      easyNodes = 55;
    } else {
      arcs = 4 * links;
      easyNodes = 100;
    }
  }

  double seconds(int effort) {
    double share = (double) cell.groupSize() / cell.nodes();
    double proof = 3 * Math.pow(cell.nodes() / easyNodes, 5) * Math.pow(share, 0.7);
    return Math.min(proof, SECONDS_PER_EFFORT * effort);
  }

  /** The arcs and the cuts. A unicast needs no search. */
  double bytes() {
    return cell.groupSize() == 2
        ? 0
        : 300 * Math.min(arcs, MAX_ARCS) + 4e4 * Math.min(cell.nodes(), 2000);
  }
}
