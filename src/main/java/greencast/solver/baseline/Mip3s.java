package greencast.solver.baseline;

import greencast.model.Instance;
import greencast.solver.Context;

/**
 * rMIP3S: as rMIP, but a step is priced at its extra power less what other transmitters can then
 * shed. A reconstruction of Mavinkurve, Ngo and Mensa (2003). A step takes O(links) at worst.
 */
public final class Mip3s extends TwoPhase {
  @Override
  public String name() {
    return "rmip3s";
  }

  @Override
  int[] growTree(Instance coverage, Context context) {
    return new SheddingTree(coverage.links()).grow(context);
  }
}
