package greencast.solver.lgr;

import greencast.bench.support.Trials;
import greencast.model.Instance;
import greencast.model.index.Links;
import greencast.solver.Algorithms;
import greencast.solver.Context;
import greencast.solver.Settings;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A broadcast at 75 Mbps on 2,000 nodes, against ten times as many at the same density. The two
 * take short turns, so that both feel the same drift in the machine's speed.
 */
public final class ScaleBenchmark {
  private static final int ITERATIONS = 1000;
  private static final int ITERATIONS_PER_TURN = 10;
  private static final int TREE_TURNS = 5;
  private static final Settings SETTINGS = Settings.defaults().withRepair(Settings.Repair.COMPLETE);

  private final Instance instance;
  private final Map<String, Double> figures = new LinkedHashMap<>();

  private ScaleBenchmark(int nodes) {
    instance = Trials.instance(nodes, nodes, 75, "configurable");
  }

  public static void report() {
    ScaleBenchmark warmUp = new ScaleBenchmark(2000);
    raceTrees(List.of(warmUp));
    raceLgr(List.of(warmUp));

    List<ScaleBenchmark> sizes = List.of(new ScaleBenchmark(2000), new ScaleBenchmark(20_000));
    raceTrees(sizes);
    raceLgr(sizes);
    print(sizes.get(0), sizes.get(1));

    // At 2,000 nodes the edges cut off nearly every coverage disc, which flatters the smaller size.
    sizes = List.of(new ScaleBenchmark(5000), new ScaleBenchmark(50_000));
    raceTrees(sizes);
    print(sizes.get(0), sizes.get(1));
  }

  private static void print(ScaleBenchmark small, ScaleBenchmark large) {
    System.out.printf(
        "%n| | %,d nodes | %,d nodes | Ratio |%n|---|--:|--:|--:|%n",
        small.instance.network().size(), large.instance.network().size());
    small.figures.forEach(
        (name, value) ->
            System.out.printf(
                "| %s | %,.2f | %,.2f | %.1f |%n",
                name, value, large.figures.get(name), large.figures.get(name) / value));
  }

  private static void raceTrees(List<ScaleBenchmark> sizes) {
    sizes.forEach(ScaleBenchmark::measureNetwork);
    for (int turn = 0; turn < TREE_TURNS; turn++) {
      for (String name : List.of("rmlu", "rmlimst", "rmip", "rmip3s")) {
        sizes.forEach(size -> size.timeTree(name));
      }
    }
  }

  private static void raceLgr(List<ScaleBenchmark> sizes) {
    sizes.forEach(ScaleBenchmark::countHops);
    Map<ScaleBenchmark, LgrLoop> loops = new LinkedHashMap<>();
    for (ScaleBenchmark size : sizes) {
      loops.put(size, Lgr.paper().start(size.instance, Context.of(SETTINGS, 1)));
    }
    for (int turn = 0; turn < ITERATIONS / ITERATIONS_PER_TURN; turn++) {
      loops.forEach(ScaleBenchmark::timeLgr);
    }
    loops.forEach((size, loop) -> Trials.verified(size.instance, loop.best.solution()));
  }

  private void measureNetwork() {
    Links links = instance.links().outgoing(0);
    Links coverage =
        Instance.ofGroup(instance.network().coverage(false), instance.network().size(), 1)
            .links()
            .outgoing(0);
    add("Links at 75 Mbps, thousands", links.count() / 1e3);
    add("Their tables, MB", megabytes(links));
    add("Coverage links, millions", coverage.count() / 1e6);
    add("Coverage tables, MB", megabytes(coverage));
  }

  private void timeTree(String name) {
    Runnable solve = () -> Algorithms.named(name).solve(instance, Context.of(SETTINGS, 1));
    add(name + ", s", Trials.seconds(solve) / TREE_TURNS);
  }

  private void countHops() {
    double hops =
        Arrays.stream(instance.destinations()).map(w -> instance.links().hops(0, w)).sum();
    add("Destinations x fewest hops, thousands", hops / 1e3);
  }

  private void timeLgr(LgrLoop loop) {
    for (int iteration = 0; iteration < ITERATIONS_PER_TURN; iteration++) {
      add("LGR's 1,000 iterations, s", Trials.seconds(loop::iterate));
    }
  }

  private void add(String figure, double amount) {
    figures.merge(figure, amount, Double::sum);
  }

  private static double megabytes(Links links) {
    return links.bytes() / 1e6;
  }
}
