package greencast.solver.baseline;

import greencast.model.Instance;
import greencast.solver.Context;
import greencast.solver.search.TreeGrower;

/**
 * rMLiMST: a minimum spanning tree grown from the source, in O(links + n log n). Wieselthier,
 * Nguyen and Ephremides (2000).
 */
public final class Mlimst extends TwoPhase {
  @Override
  public String name() {
    return "rmlimst";
  }

  @Override
  public int revision() {
    return 2;
  }

  @Override
  int[] growTree(Instance coverage, Context context) {
    return new TreeGrower(coverage.links(), 0, TreeGrower.Key.LINK, context).parents();
  }
}
