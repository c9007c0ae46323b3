package greencast.schedule;

import greencast.solver.SharedWork;
import greencast.study.Cell;
import greencast.study.Seeds;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The work that one core takes at a time: one large instance, or many tiny ones. Instances that
 * share a dear first phase start in one task, and those that it hands back take that phase along.
 *
 * @param spread whether cores are idle, so that it should hand back all as soon as it has that
 *     phase
 */
public record Task(List<Item> items, boolean spread) implements Serializable {
  /**
   * The algorithms still to run on some instances of a cell.
   *
   * @param seconds a rough estimate for them all on one instance
   * @param firstPhases by seed, those that an earlier task made
   */
  public record Item(
      Cell cell,
      Seeds seeds,
      List<String> algorithms,
      double seconds,
      Map<Long, SharedWork.Copy> firstPhases)
      implements Serializable {
    long runs() {
      return seeds.size() * algorithms.size();
    }

    Item slice(long from, long to) {
      Seeds part = seeds.slice(from, to);
      Map<Long, SharedWork.Copy> kept = new HashMap<>(firstPhases);
      kept.keySet().removeIf(seed -> part.placeOf(seed) < 0);
      return new Item(cell, part, algorithms, seconds, kept);
    }
  }

  /** What a task did, and what it hands back so that those rows need not wait. */
  public record Outcome(PackedRuns runs, List<Item> handedBack) implements Serializable {}
}
