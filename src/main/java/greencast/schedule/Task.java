package greencast.schedule;

import greencast.study.Cell;
import greencast.study.Seeds;
import java.io.Serializable;
import java.util.List;

/** The work that one core takes at a time: one large instance, or many tiny ones. */
public record Task(List<Item> items) implements Serializable {
  /**
   * The algorithms still to run on some instances of a cell.
   *
   * @param seconds a rough estimate for them all on one instance
   */
  public record Item(Cell cell, Seeds seeds, List<String> algorithms, double seconds)
      implements Serializable {
    long runs() {
      return seeds.size() * algorithms.size();
    }

    Item slice(long from, long to) {
      return new Item(cell, seeds.slice(from, to), algorithms, seconds);
    }
  }

  /** What a task did, and what it hands back so that those rows need not wait. */
  public record Outcome(PackedRuns runs, List<Item> handedBack) implements Serializable {}
}
