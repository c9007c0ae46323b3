package greencast.solver.baseline;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import greencast.model.Instance;
import greencast.model.Layout;
import greencast.model.Network;
import greencast.model.Radii;
import greencast.model.Radio;
import greencast.model.index.LinkModel;
import greencast.solver.Context;
import greencast.solver.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Each step of rMIP3S against trying every sender, level and path. */
class StepSearchTest {
  private static final int NODES = 24;
  private static final double NO_WAY = Double.POSITIVE_INFINITY;

  private final double[][] linkPower = new double[NODES][NODES];
  private int steps;

  /** The one exception that {@link StepTaker} allows does not arise on these networks. */
  @Test
  void everyStepIsTheCheapestAndCostsNoMoreThanItsPrice() {
    IntStream.range(0, 460).forEach(seed -> grow(seed, 2 + seed % (NODES - 1)));
    assertTrue(steps > 3000, steps + " steps");
  }

  private void grow(int seed, int group) {
    List<Radii> choices = List.of(Radii.of(3, 5, 8, 15), Radii.parse("step:1"), Radii.CONTINUOUS);
    Network network =
        Network.of(Layout.random(NODES, 10, seed), Radio.disc(), choices.get(seed % 3), 2);
    for (int from = 0; from < NODES; from++) {
      for (int to = 0; to < NODES; to++) {
        double radius = network.distance(from, to);
        while (from != to && !network.allows(radius)) {
          radius = Math.floor(radius + 1);
        }
        linkPower[from][to] = network.power(radius);
      }
    }
    LinkModel model = Instance.ofGroup(network, group, 1).links();
    SheddingTree tree = new SheddingTree(model);
    Quotes quotes = new Quotes(model);
    StepSearch search = new StepSearch(model, tree, quotes, Context.of(Settings.defaults(), seed));
    StepTaker taker = new StepTaker(model, tree, quotes);
    while (tree.lacksDestinations()) {
      double least = leastPrice(tree.parents(), group);
      double before = total(pruned(tree.parents(), group, 0));
      assertTrue(search.run());
      assertEquals(least, search.price(), 1e-6);
      steps++;
      taker.take(search.path(), search.firstLevel());
      double added = total(pruned(tree.parents(), group, 0)) - before;
      assertTrue(added < search.price() + 1e-6, "a step cost more than its price");
    }
  }

  private double leastPrice(int[] parent, int group) {
    double[] onward = costsToMissingDestinations(parent, group);
    double least = NO_WAY;
    for (int sender = 0; sender < NODES; sender++) {
      if (sender > 0 && parent[sender] < 0) {
        continue;
      }
      int[] before = pruned(parent, group, sender);
      for (double level : linkPower[sender]) {
        int[] after = before.clone();
        double rest = NO_WAY;
        for (int node = 1; node < NODES; node++) {
          if (linkPower[sender][node] <= level && !isAncestorOrSelf(parent, node, sender)) {
            after[node] = -1;
            rest = Math.min(rest, onward[node]);
          }
        }
        least = Math.min(least, level + total(after) - total(before) + rest);
      }
    }
    return least;
  }

  /** Bellman and Ford's method over the uncovered nodes. */
  private double[] costsToMissingDestinations(int[] parent, int group) {
    int[] uncovered = IntStream.range(1, NODES).filter(node -> parent[node] < 0).toArray();
    double[] cost = new double[NODES];
    Arrays.fill(cost, NO_WAY);
    for (int round = 0; round < uncovered.length; round++) {
      for (int from : uncovered) {
        for (int to : uncovered) {
          cost[from] = from < group ? 0 : Math.min(cost[from], linkPower[from][to] + cost[to]);
        }
      }
    }
    return cost;
  }

  /** The paths to the group and to one more node. */
  private static int[] pruned(int[] parent, int group, int also) {
    int[] kept = new int[NODES];
    Arrays.fill(kept, -1);
    for (int leaf = 0; leaf < NODES; leaf++) {
      for (int node = leaf; node >= 0 && (leaf < group || leaf == also); node = parent[node]) {
        kept[node] = parent[node];
      }
    }
    return kept;
  }

  private static boolean isAncestorOrSelf(int[] parent, int node, int of) {
    return of >= 0 && (node == of || isAncestorOrSelf(parent, node, parent[of]));
  }

  private double total(int[] parent) {
    double[] power = new double[NODES];
    for (int node = 0; node < NODES; node++) {
      if (parent[node] >= 0) {
        power[parent[node]] = Math.max(power[parent[node]], linkPower[parent[node]][node]);
      }
    }
    return Arrays.stream(power).sum();
  }
}
