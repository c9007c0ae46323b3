package greencast.stats;

import greencast.model.Numbers;
import greencast.study.Axis;
import greencast.study.Cell;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A study's cells as a full product of the levels of its axes, if they are one. A group given as a
 * share is one level at all network sizes, and so is a density at all sides.
 */
final class Design implements Serializable {
  private static final long serialVersionUID = 1;

  /** The axes that vary, with the name of each level. */
  final LinkedHashMap<Axis, List<String>> levels = new LinkedHashMap<>();

  /** Each cell's place, counted with the last axis fastest; empty if the cells are no product. */
  final HashMap<Cell, Integer> places = new HashMap<>();

  Design(List<Cell> cells) {
    int[] place = new int[cells.size()];
    double size = 1;
    for (Axis axis : Axis.varying(cells)) {
      Function<Cell, String> level = levelOf(axis, cells);
      Map<String, Integer> numbers = new LinkedHashMap<>();
      cells.forEach(cell -> numbers.putIfAbsent(level.apply(cell), numbers.size()));
      if (numbers.size() > 1) {
        levels.put(axis, List.copyOf(numbers.keySet()));
        size *= numbers.size();
        Arrays.setAll(
            place,
            i ->
                place[i] * numbers.size()
                    + Objects.requireNonNull(numbers.get(level.apply(cells.get(i)))));
      }
    }
    if (size == cells.size()) {
      IntStream.range(0, place.length).forEach(i -> places.put(cells.get(i), place[i]));
    }
  }

  private static Function<Cell, String> levelOf(Axis axis, List<Cell> cells) {
    if (axis == Axis.GROUP) {
      return byShare(axis, cells, Cell::nodes);
    }
    if (axis == Axis.NODES && cells.get(0).density() != null) {
      return byShare(axis, cells, cell -> cell.number(Axis.SIDE) * cell.number(Axis.SIDE));
    }
    return cell -> cell.text(axis);
  }

  /**
   * Matches counts by their rank at each scale, if every rank is one count or one share throughout.
   */
  private static Function<Cell, String> byShare(
      Axis axis, List<Cell> cells, ToDoubleFunction<Cell> scale) {
    TreeMap<Double, TreeSet<Double>> byScale = new TreeMap<>();
    cells.forEach(
        cell ->
            byScale
                .computeIfAbsent(scale.applyAsDouble(cell), unseen -> new TreeSet<>())
                .add(cell.number(axis)));
    Map<Double, List<Double>> counts = new TreeMap<>();
    byScale.forEach((at, set) -> counts.put(at, List.copyOf(set)));
    List<Double> largest = List.copyOf(byScale.lastEntry().getValue());
    if (!counts.values().stream().allMatch(list -> list.size() == largest.size())
        || !IntStream.range(0, largest.size()).allMatch(rank -> isOneLevel(counts, rank))) {
      return cell -> cell.text(axis);
    }
    return cell ->
        Numbers.plain(
            largest.get(
                Collections.binarySearch(
                    Objects.requireNonNull(counts.get(scale.applyAsDouble(cell))),
                    cell.number(axis))));
  }

  private static boolean isOneLevel(Map<Double, List<Double>> counts, int rank) {
    double least = 0;
    double most = Double.POSITIVE_INFINITY;
    for (Map.Entry<Double, List<Double>> at : counts.entrySet()) {
      // Counts are rounded to the nearest node, and to no fewer than 2.
      double count = at.getValue().get(rank);
      least = Math.max(least, count <= 2 ? 0 : (count - 0.5) / at.getKey());
      most = Math.min(most, (count + 0.5) / at.getKey());
    }
    return least < most
        || counts.values().stream().map(list -> list.get(rank)).distinct().count() == 1;
  }
}
