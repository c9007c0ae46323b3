package greencast.solver.baseline;

import greencast.model.Instance;
import greencast.solver.Context;
import greencast.solver.search.TreeGrower;

/**
 * rMIP: attaches the node that costs least extra power until all are in, in O(links) for each level
 * that a node passes. Wieselthier, Nguyen and Ephremides (2000).
 */
public final class Mip extends TwoPhase {
  @Override
  public String name() {
    return "rmip";
  }

  @Override
  public int revision() {
    return 2;
  }

  @Override
  int[] growTree(Instance coverage, Context context) {
    return new TreeGrower(coverage.links(), 0, TreeGrower.Key.INCREMENT, context).parents();
  }
}
