package greencast.schedule;

import greencast.study.Cell;
import greencast.study.Run;
import java.io.Serializable;
import java.util.List;

/** The work that one core takes at a time: one large instance, or many tiny ones. */
public record Task(List<Item> items) implements Serializable {
  /**
   * The algorithms still to run on one instance.
   *
   * @param seconds a rough estimate for them all
   */
  public record Item(Cell cell, long seed, List<String> algorithms, double seconds)
      implements Serializable {}

  /** What a task did, and what it hands back so that those rows need not wait. */
  public record Outcome(List<Run> runs, List<Item> handedBack) implements Serializable {}
}
