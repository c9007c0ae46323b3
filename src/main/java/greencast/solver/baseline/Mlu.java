package greencast.solver.baseline;

import greencast.model.Instance;
import greencast.solver.Context;
import greencast.solver.search.TreeGrower;

/**
 * rMLU: the union of least-power paths from the source, in O(links + n log n). Wieselthier, Nguyen
 * and Ephremides (2000).
 */
public final class Mlu extends TwoPhase {
  @Override
  public String name() {
    return "rmlu";
  }

  @Override
  public int revision() {
    return 2;
  }

  @Override
  int[] growTree(Instance coverage, Context context) {
    return new TreeGrower(coverage.links(), 0, TreeGrower.Key.PATH, context).parents();
  }
}
