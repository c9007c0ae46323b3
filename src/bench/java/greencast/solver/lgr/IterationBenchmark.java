package greencast.solver.lgr;

import greencast.bench.support.Trials;
import greencast.model.Instance;
import greencast.solver.Algorithms;
import greencast.solver.Context;
import greencast.solver.Runner;
import greencast.solver.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.util.ListStatistics;

/**
 * A whole LGR run and the five baselines, beside JGraphT on that run's multipliers. A first run
 * gives the multipliers. The same run is then repeated in short turns with JGraphT, so that both
 * feel the same drift in the machine's speed. JMH does not fork, since a fork would lose the run.
 */
@BenchmarkMode(Mode.SingleShotTime)
@Warmup(iterations = 0)
@Measurement(iterations = 1)
public class IterationBenchmark {
  private static final int NODES = 2000;
  private static final int ITERATIONS = 1000;
  private static final int TURNS = 10;
  private static final List<Integer> STAGES = List.of(10, 500, 990);

  private static Instance instance;
  private static LgrLoop loop;
  private static int iterations;

  /** One turn. A run takes all 1,000 iterations, even where a proof would end it sooner. */
  @Benchmark
  public void lgr() {
    for (int iteration = 0; iteration < iterations; iteration++) {
      loop.iterate();
    }
  }

  /** Each on its own, with no work shared between them. */
  @Benchmark
  public double baselines() {
    Settings settings = Settings.defaults().withRepair(Settings.Repair.COMPLETE);
    return Algorithms.PAPER.stream()
        .skip(1)
        .mapToDouble(
            name ->
                Trials.verified(
                        instance,
                        Algorithms.named(name).solve(instance, Context.of(settings, 1)).solution())
                    .power())
        .sum();
  }

  public static void report() throws RunnerException {
    Runner warmUp =
        new Runner(
            Trials.instance(500, 500, 40, "configurable"),
            Settings.defaults().withIterations(300),
            1);
    Algorithms.PAPER.forEach(warmUp::run);
    System.out.println(
        """
        | Mbps | Radii | LGR iteration, ms | Our S1, ms | Dijkstra S1, ms | Bidirectional S1, ms \
        | Dijkstra / LGR | Bidirectional / LGR | Baselines / LGR |
        |--:|---|--:|--:|--:|--:|--:|--:|--:|""");
    for (int bandwidth : new int[] {75, 20, 2}) {
      for (String radii : List.of("fixed", "configurable")) {
        instance = Trials.instance(NODES, NODES, bandwidth, radii);
        System.out.printf("| %d | %s | %s |%n", bandwidth, radii, measure());
      }
    }
  }

  private static String measure() throws RunnerException {
    double first = restart();
    List<Snapshot> snapshots = new ArrayList<>();
    int done = 0;
    for (int stage : STAGES) {
      first += advance(stage - done);
      snapshots.add(new Snapshot(instance, loop));
      done = stage;
    }
    first += advance(ITERATIONS - done);
    Trials.verified(instance, loop.best.solution());
    double baselines =
        milliseconds("IterationBenchmark.baselines").get(0).getPrimaryResult().getScore();

    S1Benchmark.prepare(snapshots);
    double second = restart();
    List<RunResult> searches = new ArrayList<>();
    for (int turn = 0; turn < TURNS; turn++) {
      second += advance(ITERATIONS / TURNS);
      searches.addAll(milliseconds("S1Benchmark"));
    }
    Trials.verified(instance, loop.best.solution());

    double iteration = second / ITERATIONS;
    double dijkstra = wholeS1(searches, "dijkstra");
    double bidirectional = wholeS1(searches, "bidirectional");
    return "%.1f | %.1f | %,.0f | %,.0f | %,.0f | %.0f | %.2f"
        .formatted(
            iteration,
            wholeS1(searches, "ours"),
            dijkstra,
            bidirectional,
            dijkstra / iteration,
            bidirectional / iteration,
            2 * baselines / (first + second));
  }

  private static double restart() {
    return 1e3
        * Trials.seconds(
            () -> loop = Lgr.paper().start(instance, Context.of(Settings.defaults(), 1)));
  }

  private static double advance(int count) throws RunnerException {
    iterations = count;
    return milliseconds("IterationBenchmark.lgr").get(0).getPrimaryResult().getScore();
  }

  /** For all destinations: the mean over the stages of the median turn, which no pause spoils. */
  private static double wholeS1(List<RunResult> searches, String method) {
    Map<String, ListStatistics> byStage = new TreeMap<>();
    for (RunResult result : searches) {
      if (result.getPrimaryResult().getLabel().equals(method)) {
        byStage
            .computeIfAbsent(result.getParams().getParam("stage"), stage -> new ListStatistics())
            .addValue(result.getPrimaryResult().getScore());
      }
    }
    return (NODES - 1)
        * byStage.values().stream()
            .mapToDouble(turns -> turns.getPercentile(50))
            .average()
            .orElseThrow();
  }

  private static List<RunResult> milliseconds(String benchmarks) throws RunnerException {
    var options =
        new OptionsBuilder()
            .include(benchmarks)
            .forks(0)
            .timeUnit(TimeUnit.MILLISECONDS)
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    return List.copyOf(new org.openjdk.jmh.runner.Runner(options.build()).run());
  }
}
