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
  private static final Settings TREE = Settings.defaults().withRepair(Repair.TREE);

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
    double[] nodes = {0, 0, 6, 0, 3, 0, 0.2, 1.95, 1.1, 3.7, 3, 4.1, 4.9, 3.7, 5.8, 1.95};
    assertEquals(
        Status.NOT_FOUND, run("rmlu", Settings.defaults(), Radii.FIXED, 2, 20, nodes).status());
    Result complete =
        run("rmlu", Settings.defaults().withRepair(Repair.COMPLETE), Radii.FIXED, 2, 20, nodes);
    assertEquals(List.of(0, 3, 4, 5, 6, 7, 1), complete.solution().route(1));
  }

  /**
   * The slow link's own sender must make up for it, with radius 4, which carries 10 Mbps 2 miles.
   */
  @Test
  void treeRepairRaisesARadiusRatherThanTakeAnOutsideRelay() {
    Result result = run("rmlu", TREE, Radii.CONFIGURABLE, 2, 10, 0, 0, 1.9, 0, 0.95, 0);
    assertEquals(List.of(0, 1), result.solution().route(1));
    assertEquals(64, result.power());
  }

  /** Node 2 hears the source at 20 Mbps and reaches node 1, but is in the tree only as a member. */
  @Test
  void treeRepairStartsNoPathAtAServedOutsider() {
    double[] line = {0, 0, 3, 0, 1.5, 0};
    assertEquals(250, run("rmlu", Settings.defaults(), Radii.FIXED, 2, 20, line).power());
    assertEquals(Status.NOT_FOUND, run("rmlu", TREE, Radii.FIXED, 2, 20, line).status());
    assertEquals(250, run("rmlu", TREE, Radii.FIXED, 3, 20, line).power());
  }

  /** The group is an arch of short links. Only node 7, under it, covers both of its feet. */
  @Test
  void treeRepairBypassesAPureRelayThatCannotBeReached() {
    double[] arch = {0, 0, 6, 0, 0.2, 1.95, 1.1, 3.7, 3, 4.1, 4.9, 3.7, 5.8, 1.95, 3, 0};
    assertEquals(
        Status.NOT_FOUND, run("rmlu", Settings.defaults(), Radii.FIXED, 7, 20, arch).status());
    Result tree = run("rmlu", TREE, Radii.FIXED, 7, 20, arch);
    assertEquals(List.of(0, 2, 3, 4, 5, 6, 1), tree.solution().route(1));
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
