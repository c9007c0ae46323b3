package greencast.spark;

import greencast.stats.Aggregates;
import greencast.stats.Aggregates.Feasibility;
import greencast.stats.Aggregates.Superiority;
import greencast.stats.Statistics;
import greencast.stats.Statistics.Interval;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** Turns runs into the superiority and feasibility tables with Spark SQL. */
public final class Aggregator {
  private static final String RATES =
      """
      SELECT cell, algorithm, count(*), count_if(solvable), count(power), count_if(failed)
      FROM greencast_runs GROUP BY cell, algorithm
      """;

  /**
   * Every reference meets every other algorithm of its cell, even with no seed in common. Pairs are
   * sorted by seed, so that sums and resamples do not depend on partitions.
   */
  private static final String PAIRS =
      """
      WITH present AS (SELECT DISTINCT cell, algorithm FROM greencast_runs),
      paired AS (
        SELECT r.cell, r.algorithm AS reference, b.algorithm AS baseline,
               sort_array(collect_list(struct(r.seed, r.power AS ours, b.power AS theirs))) AS pairs
        FROM greencast_runs r JOIN greencast_runs b
          ON r.cell = b.cell AND r.seed = b.seed AND r.algorithm <> b.algorithm
        WHERE r.algorithm IN (%1$s) AND r.power IS NOT NULL AND b.power IS NOT NULL
        GROUP BY r.cell, r.algorithm, b.algorithm)
      SELECT r.cell, r.algorithm, b.algorithm, pairs.ours, pairs.theirs
      FROM present r JOIN present b ON r.cell = b.cell AND r.algorithm <> b.algorithm
      LEFT JOIN paired p
        ON p.cell = r.cell AND p.reference = r.algorithm AND p.baseline = b.algorithm
      WHERE r.algorithm IN (%1$s)
      """;

  private Aggregator() {}

  /**
   * Rows come in the order of their cells, then of {@code algorithmOrder}.
   *
   * @param chosen the references; if none has runs, lgr and lgr-plus, or else the first algorithm
   */
  public static Aggregates of(
      SparkSession session, PackedRuns runs, List<String> chosen, List<String> algorithmOrder) {
    if (runs.cells.isEmpty()) {
      return new Aggregates(List.of(), List.of());
    }
    List<String> order =
        Stream.concat(algorithmOrder.stream(), runs.algorithms.stream().sorted())
            .distinct()
            .filter(runs.algorithms::contains)
            .toList();
    runs.toDataset(session).createOrReplaceTempView("greencast_runs");
    List<Feasibility> feasibility = new ArrayList<>();
    session
        .sql(RATES)
        .toLocalIterator()
        .forEachRemaining(row -> feasibility.add(feasibility(row, runs)));
    feasibility.sort(
        Comparator.comparing(Feasibility::cell)
            .thenComparingInt(f -> order.indexOf(f.algorithm())));

    List<Superiority> superiority = new ArrayList<>();
    if (order.size() > 1) {
      List<String> numbers =
          references(chosen, order).stream()
              .map(name -> Integer.toString(runs.algorithms.indexOf(name)))
              .toList();
      for (Comparison c :
          session
              .sql(PAIRS.formatted(String.join(",", numbers)))
              .javaRDD()
              .map(Comparison::of)
              .collect()) {
        superiority.add(c.named(runs));
      }
    }
    superiority.sort(
        Comparator.comparing(Superiority::cell)
            .thenComparingInt(s -> order.indexOf(s.reference()))
            .thenComparingInt(s -> order.indexOf(s.baseline())));
    return new Aggregates(superiority, feasibility);
  }

  private static List<String> references(List<String> chosen, List<String> present) {
    List<String> wanted = chosen.stream().filter(present::contains).toList();
    if (wanted.isEmpty()) {
      wanted =
          present.contains("lgr") || present.contains("lgr-plus")
              ? List.of("lgr")
              : List.of(present.get(0));
    }
    return Stream.concat(wanted.stream(), Stream.of("lgr-plus"))
        .distinct()
        .filter(present::contains)
        .toList();
  }

  private static Feasibility feasibility(Row row, PackedRuns runs) {
    long all = row.getLong(2);
    long solvable = row.getLong(3);
    long found = row.getLong(4);
    Interval interval = Statistics.wilson(Math.toIntExact(found), Math.toIntExact(all));
    return new Feasibility(
        runs.cells.get(row.getInt(0)),
        runs.algorithms.get(row.getInt(1)),
        all,
        solvable,
        found,
        row.getLong(5),
        (double) found / all,
        solvable == 0 ? null : (double) found / solvable,
        interval.low(),
        interval.high());
  }

  /** A superiority row as an executor works it out, with numbers for names. */
  private record Comparison(
      int cell,
      int reference,
      int baseline,
      int pairs,
      int wins,
      int losses,
      @Nullable Double ratio,
      @Nullable Double low,
      @Nullable Double high,
      @Nullable Double pValue)
      implements Serializable {

    static Comparison of(Row row) {
      double[] ours = powers(row, 3);
      double[] theirs = powers(row, 4);
      double sum = 0;
      double excess = 0;
      int wins = 0;
      int losses = 0;
      for (int pair = 0; pair < ours.length; pair++) {
        double difference = theirs[pair] - ours[pair];
        sum += ours[pair];
        excess += difference;
        wins += difference > Statistics.TIE * ours[pair] ? 1 : 0;
        losses += -difference > Statistics.TIE * ours[pair] ? 1 : 0;
      }
      // One pair resamples only to itself, which would pass for certainty.
      Interval interval = ours.length < 2 ? null : Statistics.bootstrap(ours, theirs);
      return new Comparison(
          row.getInt(0),
          row.getInt(1),
          row.getInt(2),
          ours.length,
          wins,
          losses,
          ours.length == 0 ? null : 100 * excess / sum,
          interval == null ? null : interval.low(),
          interval == null ? null : interval.high(),
          ours.length == 0 ? null : Statistics.wilcoxon(ours, theirs));
    }

    private static double[] powers(Row row, int column) {
      return row.isNullAt(column)
          ? new double[0]
          : row.<Double>getList(column).stream().mapToDouble(Double::doubleValue).toArray();
    }

    Superiority named(PackedRuns runs) {
      return new Superiority(
          runs.cells.get(cell),
          runs.algorithms.get(reference),
          runs.algorithms.get(baseline),
          pairs,
          ratio,
          low,
          high,
          pValue,
          wins,
          (long) pairs - wins - losses,
          losses);
    }
  }
}
