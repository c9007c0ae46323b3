package greencast.stats;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The superiority and feasibility tables, in the order of their cells and then of their algorithms.
 *
 * @param means one for each row of {@code feasibility}
 */
public record Aggregates(
    List<Superiority> superiority, List<Feasibility> feasibility, List<Means> means)
    implements Serializable {
  /** Of tables that have no cell in common. */
  public static Aggregates join(List<Aggregates> parts) {
    List<Feasibility> rates = parts.stream().flatMap(part -> part.feasibility.stream()).toList();
    List<Means> means = parts.stream().flatMap(part -> part.means.stream()).toList();
    List<Integer> order =
        IntStream.range(0, rates.size())
            .boxed()
            .sorted(Comparator.comparing(row -> rates.get(row).cell()))
            .toList();
    return new Aggregates(
        parts.stream()
            .flatMap(part -> part.superiority.stream())
            .sorted(Comparator.comparing(Superiority::cell))
            .toList(),
        order.stream().map(rates::get).toList(),
        order.stream().map(means::get).toList());
  }
}
