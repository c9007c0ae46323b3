package greencast.report;

import greencast.study.Cell;
import greencast.study.Run;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.moment.Variance;
import org.jspecify.annotations.Nullable;

/** What the report needs of the runs themselves, gathered in one pass. */
public final class RunDigest implements Consumer<Run> {
  static final int MOST_FAILURES = 200;

  private record Key(Cell cell, String algorithm) {}

  /**
   * Over the runs of one cell and algorithm that found a solution.
   *
   * @param margin half the width of Student's 95% interval for the power; null below two runs
   */
  record Means(
      @Nullable Double power,
      @Nullable Double margin,
      @Nullable Double gap,
      @Nullable Double seconds) {}

  private static final class Sums {
    final Variance spread = new Variance();
    double power;
    double gap;
    double seconds;
  }

  private final Map<Key, Sums> sums = new HashMap<>();
  private final Map<Long, Double> quantiles = new HashMap<>();
  private final TreeSet<Run> failures =
      new TreeSet<>(
          Comparator.comparing(Run::cell)
              .thenComparingLong(Run::seed)
              .thenComparing(Run::algorithm));
  private long runs;
  private long failed;

  @Override
  public void accept(Run run) {
    runs++;
    if (run.failed()) {
      failed++;
      failures.add(run);
      if (failures.size() > MOST_FAILURES) {
        failures.pollLast();
      }
    } else if (run.power() != null && run.gapPercent() != null) {
      Sums of = sums.computeIfAbsent(new Key(run.cell(), run.algorithm()), key -> new Sums());
      of.spread.increment(run.power());
      of.power += run.power();
      of.gap += run.gapPercent();
      of.seconds += run.seconds();
    }
  }

  Means means(Cell cell, String algorithm) {
    Sums of = sums.get(new Key(cell, algorithm));
    if (of == null) {
      return new Means(null, null, null, null);
    }
    long count = of.spread.getN();
    return new Means(of.power / count, margin(of), of.gap / count, of.seconds / count);
  }

  private @Nullable Double margin(Sums of) {
    long count = of.spread.getN();
    if (count < 2) {
      return null;
    }
    double t =
        quantiles.computeIfAbsent(
            count, n -> new TDistribution(n - 1.0).inverseCumulativeProbability(0.975));
    return t * Math.sqrt(of.spread.getResult() / count);
  }

  long runs() {
    return runs;
  }

  long failed() {
    return failed;
  }

  /** The first few, in the order of their cells. */
  List<Run> failures() {
    return new ArrayList<>(failures);
  }
}
