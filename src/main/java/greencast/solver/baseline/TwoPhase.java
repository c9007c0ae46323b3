package greencast.solver.baseline;

import greencast.model.Instance;
import greencast.model.Network;
import greencast.solver.Answer;
import greencast.solver.Context;
import greencast.solver.Settings;
import greencast.solver.Solver;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;

/**
 * A classic minimum-power heuristic revised for bandwidth, as in section 4 of the paper. Phase 1
 * builds a tree that sees coverage only, and phase 2 repairs the links that are too slow.
 */
abstract class TwoPhase implements Solver {
  /** All that a first phase depends on; the bandwidth is not among it. */
  private record FirstPhase(
      String name, Network coverage, int source, BitSet group, Settings settings, long seed)
      implements Serializable {}

  private record Coverage(Network network, int source, BitSet group) {}

  /** Phase 1: each node's parent, or -1, in a tree that holds at least the destinations. */
  abstract int[] growTree(Instance coverage, Context context);

  /** The settings, with those that {@link #growTree} does not read at their defaults. */
  Settings readByFirstPhase(Settings settings) {
    return Settings.defaults();
  }

  @Override
  public final Answer solve(Instance instance, Context context) {
    Settings settings = context.settings();
    Network network = instance.network().coverage(settings.pricing() == Settings.Pricing.DISTANCE);
    BitSet group = new BitSet();
    Arrays.stream(instance.destinations()).forEach(group::set);
    CoverageTree tree =
        context.sharedAcrossInstances(
            new FirstPhase(
                name(),
                network,
                instance.source(),
                group,
                readByFirstPhase(settings),
                context.seed()),
            CoverageTree.class,
            () -> {
              Instance coverage =
                  context.sharedWithinInstance(
                      new Coverage(network, instance.source(), group),
                      Instance.class,
                      () -> withLinks(network, instance.source(), group, context));
              return new CoverageTree(coverage.links(), growTree(coverage, context));
            });
    return new BandwidthRepair(instance.links(), tree, context).run();
  }

  private static Instance withLinks(Network network, int source, BitSet group, Context context) {
    double[] demands = new double[network.size()];
    group.stream().forEach(node -> demands[node] = 1);
    Instance coverage = Instance.of(network, source, demands);
    var unused = coverage.links(context::poll);
    return coverage;
  }
}
