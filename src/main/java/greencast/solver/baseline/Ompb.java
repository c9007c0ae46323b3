package greencast.solver.baseline;

import greencast.model.Instance;
import greencast.model.Solution;
import greencast.solver.Context;
import greencast.solver.Settings;
import greencast.solver.bound.Bounds;
import greencast.solver.bound.Proof;
import greencast.solver.lgr.Lgr;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** rOMPB: LGR on the coverage-only model. A reconstruction of the paper's reference 19. */
public final class Ompb extends TwoPhase {
  @Override
  public String name() {
    return "rompb";
  }

  @Override
  public int revision() {
    return 3;
  }

  @Override
  Settings readByFirstPhase(Settings settings) {
    return settings.withRepair(Settings.defaults().repair());
  }

  @Override
  int[] growTree(Instance coverage, Context context) {
    // Whatever bound the job wants, since going on might swap the tree for an equally cheap one.
    Proof proof = Proof.of(Bounds.quick(coverage, context));
    Solution best = Objects.requireNonNull(Lgr.paper().solve(coverage, context, proof).solution());
    int[] parents = new int[coverage.network().size()];
    Arrays.fill(parents, -1);
    // With one demand, PA's routes form a tree.
    for (int destination : coverage.destinations()) {
      List<Integer> route = best.route(destination);
      for (int hop = 1; hop < route.size(); hop++) {
        parents[route.get(hop)] = route.get(hop - 1);
      }
    }
    return parents;
  }
}
