package greencast.bench;

import greencast.model.Instance;
import greencast.model.Layout;
import greencast.model.Network;
import greencast.model.Radii;
import greencast.model.Radio;
import greencast.solver.Result;
import greencast.solver.Runner;
import greencast.solver.Settings;

/** The quick and the strong bound against lgr-plus, at the paper's size. */
final class BoundsBenchmark {
  /** The bound's constants were tuned on seed 11. */
  private static final long SEED = 21;

  private BoundsBenchmark() {}

  static void report() {
    System.out.println(
        "| Mbps | Radii | lgr-plus | Quick / that, % | Strong / that, % | Strong, seconds |\n|--:|---|--:|--:|--:|--:|");
    for (int bandwidth : new int[] {2, 10, 30, 75}) {
      row(bandwidth, "fixed");
      row(bandwidth, "configurable");
    }
  }

  private static void row(int bandwidth, String radii) {
    Network network =
        Network.of(Layout.random(2000, 10, SEED), Radio.wimax(), Radii.parse(radii), 3);
    Instance instance = Instance.ofGroup(network, 1000, bandwidth);
    Result plus = new Runner(instance, Settings.defaults(), SEED).run("lgr-plus");
    long start = System.nanoTime();
    Settings strong = Settings.defaults().withBound(Settings.Bound.STRONG);
    double bound = new Runner(instance, strong, SEED).run("rmlu").bestBound();
    System.out.printf(
        "| %d | %s | %,.0f | %.0f | %.0f | %.0f |%n",
        bandwidth,
        radii,
        plus.power(),
        100 - plus.gapPercent(),
        100 * bound / plus.power(),
        (System.nanoTime() - start) / 1e9);
  }
}
