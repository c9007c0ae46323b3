package greencast.bench;

import greencast.solver.lgr.IterationBenchmark;
import greencast.solver.lgr.ScaleBenchmark;
import java.util.List;

/** The entry point of bin/benchmark. */
public final class Benchmarks {
  private static final List<String> ALL =
      List.of("iteration", "scale", "sweep", "store", "quality");

  private Benchmarks() {}

  public static void main(String[] names) throws Exception {
    for (String name : names.length == 0 ? ALL : List.of(names)) {
      switch (name) {
        case "iteration" -> IterationBenchmark.report();
        case "scale" -> ScaleBenchmark.report();
        case "sweep" -> SweepBenchmark.report();
        case "store" -> StoreBenchmark.report();
        case "quality" -> QualityBenchmark.report();
        default -> throw new IllegalArgumentException(name + " is not one of " + ALL);
      }
    }
  }
}
