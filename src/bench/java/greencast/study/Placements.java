package greencast.study;

import greencast.model.Layout;

/** Opens a study's placements to the benchmarks. */
public final class Placements {
  private Placements() {}

  public static Layout layout(String placement, int nodes, double side, long seed) {
    return Placement.layout(placement, nodes, side, seed);
  }
}
