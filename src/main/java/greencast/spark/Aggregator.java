package greencast.spark;

import greencast.stats.Aggregates;
import greencast.stats.Feasibility;
import greencast.stats.Superiority;
import greencast.study.Cell;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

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
      List<Cell> cells = runs.cells;
      List<String> names = runs.algorithms;
      var rows = session.sql(PAIRS.formatted(String.join(",", numbers))).javaRDD();
      superiority.addAll(rows.map(row -> superiority(row, cells, names)).collect());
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
    Cell cell = runs.cells.get(row.getInt(0));
    String algorithm = runs.algorithms.get(row.getInt(1));
    return Feasibility.of(
        cell, algorithm, row.getLong(2), row.getLong(3), row.getLong(4), row.getLong(5));
  }

  private static Superiority superiority(Row row, List<Cell> cells, List<String> algorithms) {
    String reference = algorithms.get(row.getInt(1));
    String baseline = algorithms.get(row.getInt(2));
    return Superiority.of(
        cells.get(row.getInt(0)), reference, baseline, powers(row, 3), powers(row, 4));
  }

  private static double[] powers(Row row, int column) {
    return row.isNullAt(column)
        ? new double[0]
        : row.<Double>getList(column).stream().mapToDouble(Double::doubleValue).toArray();
  }
}
