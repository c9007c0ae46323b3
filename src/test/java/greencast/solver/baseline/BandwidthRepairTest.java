package greencast.solver.baseline;

import static org.junit.jupiter.api.Assertions.assertEquals;

import greencast.Samples;
import greencast.model.Instance;
import greencast.model.Network;
import greencast.model.Radii;
import greencast.model.Radio;
import greencast.solver.Result;
import greencast.solver.Runner;
import greencast.solver.Settings;
import greencast.solver.Settings.Pricing;
import greencast.solver.Settings.Reduction;
import greencast.solver.Settings.Repair;
import greencast.solver.Status;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Networks small enough to work out by hand, from Table 2. */
class BandwidthRepairTest {
  private static Result run(
      String algorithm, Settings settings, Radii radii, int group, double rate, double... xy) {
    Network network = Network.of(Samples.layout(xy), Radio.wimax(), radii, 3);
    return new Runner(Instance.ofGroup(network, group, rate), settings, 1).run(algorithm);
  }

  /** Radius 2 covers node 1 at 1.9 miles, but carries 10 Mbps only 0.7. Node 2 lies halfway. */
  @Test
  void aSlowLinkIsReplacedByThePathOfLeastExtraPower() {
    Result result =
        run("rmlu", Settings.defaults(), Radii.CONFIGURABLE, 2, 10, 0, 0, 1.9, 0, 0.95, 0);
    assertEquals(List.of(0, 2, 1), result.solution().route(1));
    assertEquals(27 + 27, result.power());
  }

  /**
   * With radii 2 and 5, the first phase joins the two ends at radius 2. At 40 Mbps no link exceeds
   * one mile, and the only path goes round through nodes more than two miles from the source.
   */
  @Test
  void localRepairStaysInsideTheFailedSendersDisc() {
    double[] horseshoe = {0, 0, 1.8, 0, 0, 0.9, 0, 1.8, 0.9, 1.9, 1.8, 1.8, 1.8, 0.9};
    assertEquals(
        Status.NOT_FOUND,
        run("rmlu", Settings.defaults(), Radii.of(2, 5), 2, 40, horseshoe).status());
    Result complete =
        run(
            "rmlu",
            Settings.defaults().withRepair(Repair.COMPLETE),
            Radii.of(2, 5),
            2,
            40,
            horseshoe);
    assertEquals(6 * 125, complete.power());
  }

  /** The first phase relays through node 2, which is too far from everyone for 20 Mbps. */
  @Test
  void completeRepairBypassesARelayThatCannotBeReached() {
    double[] nodes = {0, 0, 5.4, 0, 2.7, 0, -0.2, 1.9, 0.9, 3.2, 2.7, 3.4, 4.5, 3.2, 5.6, 1.9};
    assertEquals(
        Status.NOT_FOUND, run("rmlu", Settings.defaults(), Radii.FIXED, 2, 20, nodes).status());
    Result complete =
        run("rmlu", Settings.defaults().withRepair(Repair.COMPLETE), Radii.FIXED, 2, 20, nodes);
    assertEquals(List.of(0, 3, 4, 5, 6, 7, 1), complete.solution().route(1));
  }

  /** By distance the tree is a chain of three short links, where one radius of 5 covers all. */
  @Test
  void pricingAndReductionChangeThePower() {
    double[] line = {0, 0, 1, 0, 2, 0, 3, 0};
    Settings byDistance = Settings.defaults().withPricing(Pricing.DISTANCE);
    assertEquals(125, run("rmlimst", Settings.defaults(), Radii.FIXED, 4, 2, line).power());
    assertEquals(375, run("rmlimst", byDistance, Radii.FIXED, 4, 2, line).power());
    assertEquals(
        125,
        run("rmlimst", byDistance.withReduction(Reduction.SWEEP), Radii.FIXED, 4, 2, line).power());
  }
}
