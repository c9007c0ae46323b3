package greencast.solver.plus;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import greencast.BruteForce;
import greencast.model.Instance;
import greencast.model.Layout;
import greencast.model.Network;
import greencast.model.Radii;
import greencast.model.Radio;
import greencast.model.index.LinkModel;
import greencast.solver.Context;
import greencast.solver.Settings;
import greencast.solver.bound.Proof;
import greencast.solver.search.Plan;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WeightedSwapsTest {
  /** From the plan in which every node transmits, so that the annealer hides nothing. */
  @Test
  void itFindsTheBruteForceOptimumAndKeepsEveryDestinationServed() {
    int tried = 0;
    for (long seed = 0; seed < 200; seed++) {
      Instance instance =
          Instance.ofGroup(
              Network.of(Layout.random(13, 6, seed), Radio.wimax(), Radii.FIXED, 3),
              4 + (int) (seed % 10),
              20);
      LinkModel model = instance.links();
      if (instance.unreachable().length == 0) {
        int[] all = IntStream.range(0, 13).map(node -> model.hops(0, node) >= 0 ? 1 : 0).toArray();
        int[] levels =
            WeightedSwaps.improve(
                model, all, 100, Proof.of(0), Context.of(Settings.defaults(), seed));
        Plan plan = new Plan(model);
        plan.setLevels(levels);
        assertTrue(
            Arrays.stream(model.destinations()).allMatch(node -> plan.isServed(0, node)),
            "seed " + seed);
        assertEquals(BruteForce.optimum(instance), model.levels().total(levels), "seed " + seed);
        tried++;
      }
    }
    assertTrue(tried > 30, "only " + tried);
  }
}
