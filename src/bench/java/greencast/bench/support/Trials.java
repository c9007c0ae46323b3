package greencast.bench.support;

import greencast.model.Instance;
import greencast.model.Layout;
import greencast.model.Network;
import greencast.model.Radii;
import greencast.model.Radio;
import greencast.model.Solution;
import greencast.model.Verifier;
import java.util.stream.LongStream;

/** What the benchmarks share: their instances, the check of a solution, and a stopwatch. */
public final class Trials {
  private Trials() {}

  /** At the paper's density of 20 nodes a square mile, on the first seed that has a solution. */
  public static Instance instance(int nodes, int group, double bandwidth, String radii) {
    return LongStream.iterate(1, seed -> seed + 1)
        .mapToObj(seed -> Layout.random(nodes, Math.sqrt(nodes / 20.0), seed))
        .map(
            layout ->
                Instance.ofGroup(
                    Network.of(layout, Radio.wimax(), Radii.parse(radii), 3), group, bandwidth))
        .filter(instance -> instance.unreachable().length == 0)
        .findFirst()
        .orElseThrow();
  }

  public static Solution verified(Instance instance, Solution solution) {
    Verifier.fault(instance, solution)
        .ifPresent(
            fault -> {
              throw new IllegalStateException(fault);
            });
    return solution;
  }

  public static double seconds(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e9;
  }
}
