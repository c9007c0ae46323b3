package greencast.stats;

import greencast.study.Cell;
import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Who is compared with whom in a study.
 *
 * @param algorithms all that have runs, in the order of the tables
 * @param hugeCells those with over a million seeds
 */
public record Comparisons(List<String> algorithms, List<String> references, Set<Cell> hugeCells)
    implements Serializable {
  public static final long HUGE = 1_000_000;

  /**
   * The references are those chosen that have runs; if none has, lgr, or else lgr-plus or the first
   * algorithm. lgr-plus is one whenever it has runs.
   */
  public static Comparisons of(
      List<String> jobOrder, Set<String> present, List<String> chosen, Set<Cell> hugeCells) {
    List<String> order =
        Stream.concat(jobOrder.stream(), present.stream().sorted())
            .distinct()
            .filter(present::contains)
            .toList();
    List<String> wanted = chosen.stream().filter(present::contains).toList();
    if (wanted.isEmpty()) {
      wanted =
          present.contains("lgr") || present.contains("lgr-plus")
              ? List.of("lgr")
              : order.stream().limit(1).toList();
    }
    List<String> references =
        order.stream()
            .filter(Stream.concat(wanted.stream(), Stream.of("lgr-plus")).toList()::contains)
            .toList();
    return new Comparisons(order, references, hugeCells);
  }
}
