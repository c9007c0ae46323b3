package greencast.solver.lgr;

import greencast.bench.Benchmarks;
import greencast.model.Instance;
import greencast.model.Links;
import greencast.solver.Algorithms;
import greencast.solver.Context;
import greencast.solver.Settings;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A broadcast at 75 Mbps on 2,000 nodes, against ten times as many at the same density. */
public final class ScaleBenchmark {
  private static final int ITERATIONS = 100;

  private ScaleBenchmark() {}

  public static void report() {
    var unused = measure(2000); // to warm up
    Map<String, Double> small = measure(2000);
    Map<String, Double> large = measure(20_000);
    System.out.println("| | 2,000 nodes | 20,000 nodes | Ratio |\n|---|--:|--:|--:|");
    small.forEach(
        (name, value) ->
            System.out.printf(
                "| %s | %,.2f | %,.2f | %.1f |%n",
                name, value, large.get(name), large.get(name) / value));
  }

  private static Map<String, Double> measure(int nodes) {
    Map<String, Double> figures = new LinkedHashMap<>();
    Instance instance = Benchmarks.instance(nodes, nodes, 75, "configurable");
    Links links = instance.links().outgoing(0);
    Links coverage =
        Instance.ofGroup(instance.network().coverage(false), nodes, 1).links().outgoing(0);
    figures.put("Links at 75 Mbps, thousands", links.count() / 1e3);
    figures.put("Their tables, MB", megabytes(links));
    figures.put("Coverage links, millions", coverage.count() / 1e6);
    figures.put("Coverage tables, MB", megabytes(coverage));
    Settings settings = Settings.defaults().withRepair(Settings.Repair.COMPLETE);
    for (String name : List.of("rmlu", "rmlimst", "rmip", "rmip3s")) {
      figures.put(
          name + ", s",
          Benchmarks.seconds(
              () -> Algorithms.named(name).solve(instance, Context.of(settings, 1))));
    }
    double hops =
        Arrays.stream(instance.destinations()).map(w -> instance.links().hops(0, w)).sum();
    figures.put("Destinations x fewest hops, thousands", hops / 1e3);
    LgrLoop loop = Lgr.paper().start(instance, Context.of(settings, 1));
    double seconds = 0;
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      seconds += Benchmarks.seconds(loop::iterate);
    }
    figures.put(
        "LGR iteration, mean of the first " + ITERATIONS + ", ms", 1e3 * seconds / ITERATIONS);
    return figures;
  }

  private static double megabytes(Links links) {
    double ints =
        List.of(
                links.firstShell,
                links.shellLevel,
                links.firstLink,
                links.target,
                links.firstWord,
                links.wordIndex,
                links.bitOf,
                links.nodeAt)
            .stream()
            .mapToDouble(array -> array.length)
            .sum();
    return (Integer.BYTES * ints + (double) Long.BYTES * links.wordBits.length) / 1e6;
  }
}
