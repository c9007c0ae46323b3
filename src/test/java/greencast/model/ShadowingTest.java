package greencast.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import greencast.Samples;
import greencast.solver.Runner;
import greencast.solver.Settings;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;

class ShadowingTest {
  /**
   * A link of length d works if the shadow's loss is within its margin, 10 alpha log10(reach / d)
   * dB.
   */
  @Test
  void theShareOfWorkingLinksFollowsTheNormalCurve() {
    double deviation = 6;
    Network network =
        Network.of(Layout.random(600, 8, 1), Radio.wimax(), Radii.FIXED, 3, 0, deviation, 1);
    Instance instance = Instance.ofGroup(network, 600, 20);
    NormalDistribution normal = new NormalDistribution();
    double[][] byDistance = new double[24][4];
    for (int from = 0; from < 600; from++) {
      Set<Integer> listed =
          instance.reach(from, 20).stream().map(Instance.Reach::node).collect(Collectors.toSet());
      for (int to = 0; to < from; to++) {
        boolean works = network.carries(from, to, 5, 20);
        assertEquals(works, listed.contains(to));
        assertEquals(works, network.carries(to, from, 5, 20));
        double margin = 30 * Math.log10(2 / network.distance(from, to)) / deviation;
        assertTrue(Math.abs(margin) <= 3 || works == (margin > 0));
        double chance =
            Math.abs(margin) > 3 ? (margin > 0 ? 1 : 0) : normal.cumulativeProbability(margin);
        double[] bin = byDistance[(int) (2 * network.distance(from, to))];
        bin[0] += works ? 1 : 0;
        bin[1] += chance;
        bin[2] += chance * (1 - chance);
      }
    }
    for (double[] bin : byDistance) {
      assertEquals(bin[1], bin[0], 4 * Math.sqrt(bin[2]) + 1);
    }
  }

  @Test
  void aPairsDrawFollowsItsIdsAndTheSeed() {
    Network small = Network.of(Layout.random(5, 8, 1), Radio.wimax(), Radii.FIXED, 3, 0, 6, 1);
    Network large = Network.of(Layout.random(50, 8, 1), Radio.qam(), Radii.FIXED, 3, 0, 6, 1);
    assertEquals(small.effectiveDistance(1, 4), large.effectiveDistance(1, 4));
    assertEquals(
        small.effectiveDistance(1, 4),
        small.reordered(new int[] {4, 1, 0, 2, 3}).effectiveDistance(0, 1));
    assertNotEquals(
        small.effectiveDistance(1, 4),
        Network.of(Layout.random(5, 8, 1), Radio.wimax(), Radii.FIXED, 3, 0, 6, 2)
            .effectiveDistance(1, 4));
  }

  /**
   * Two hops of radius 1 cost 2, and one of radius 2 costs 8. A circuit power of 7 makes that 16
   * against 15.
   */
  @Test
  void circuitPowerFavoursFewerHops() {
    for (double[] expected : new double[][] {{0, 2}, {7, 15}}) {
      Network line =
          Network.of(
              Samples.layout(0, 0, 2, 0, 1, 0),
              Radio.disc(),
              Radii.CONTINUOUS,
              3,
              expected[0],
              0,
              1);
      Runner runner = new Runner(Instance.ofGroup(line, 2, 1), Settings.defaults(), 1);
      for (String algorithm :
          List.of("lgr", "lgr-literal", "rmlu", "rmip3s", "rompb", "lgr-plus")) {
        assertEquals(expected[1], runner.run(algorithm).power(), algorithm);
      }
    }
  }
}
