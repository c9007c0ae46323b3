package greencast.schedule;

import greencast.stats.Comparisons;
import greencast.stats.SeedLadder;
import greencast.study.Cell;
import greencast.study.Job;
import greencast.study.Seeds;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Which of one cell's runs are wanted, dealt out and done. One bit a run. */
final class CellWork {
  final Cell cell;

  /** All that it may get, in the order in which it gets them. */
  final Seeds seeds;

  /** How many of those the grid gives it. */
  final long ownSeeds;

  final Estimate estimate;

  /** By algorithm, with an equal part of the setup. */
  final double[] seconds;

  final double instanceSeconds;

  /** The cells, with this one, that share a dear first phase. */
  List<CellWork> family = List.of(this);

  /** How many of the seeds are wanted so far. */
  long wanted;

  private final Job job;
  private final int width;

  /** By the seed's place, then the algorithm's. */
  private final BitSet done = new BitSet(0);

  private int dealt;
  private @Nullable SeedLadder ladder;

  CellWork(Job job, Cell cell, Seeds own) {
    this.job = job;
    this.cell = cell;
    width = job.algorithms().size();
    seeds = job.precision() == null ? own : job.precision().allSeeds(own);
    ownSeeds = own.size();
    estimate = new Estimate(job.inputs(), cell);
    seconds =
        job.algorithms().stream()
            .mapToDouble(label -> estimate.seconds(label) + estimate.setupSeconds() / width)
            .toArray();
    instanceSeconds = Arrays.stream(seconds).sum();
  }

  /** Null if the cell cannot get further seeds. */
  @Nullable SeedLadder ladder() {
    if (ladder == null && job.precision() != null && seeds.size() > ownSeeds) {
      ladder = new SeedLadder(job.precision(), Comparisons.of(job), ownSeeds, seeds.size());
    }
    return ladder;
  }

  void resume(SeedLadder stored) {
    ladder = stored;
  }

  boolean isDone(long place, int algorithm) {
    return done.get((int) (place * width + algorithm));
  }

  /** False if it was done before. */
  boolean markDone(long place, int algorithm) {
    boolean isNew = !isDone(place, algorithm);
    done.set((int) (place * width + algorithm));
    return isNew;
  }

  /** How many of an algorithm's runs are not done, from one place up to but not another. */
  long left(int algorithm, long from, long to) {
    long marked = Math.min(to, done.length() / width + 1L);
    return to
        - from
        - LongStream.range(from, marked).filter(place -> isDone(place, algorithm)).count();
  }

  boolean mayHaveWork() {
    return done.nextClearBit(0) < seeds.size() * width;
  }

  boolean hasUndealt() {
    dealt = done.nextClearBit(dealt * width) / width;
    return dealt < wanted;
  }

  /**
   * After {@link #hasUndealt}: neighbouring instances that lack the same algorithms, or null if
   * none fits.
   */
  Task.@Nullable Item deal(double mostSeconds, long mostRuns, int least) {
    int first = dealt;
    List<String> labels =
        IntStream.range(0, width)
            .filter(algorithm -> !isDone(first, algorithm))
            .mapToObj(job.algorithms()::get)
            .toList();
    double each = estimate.seconds(labels);
    long fit = Math.max(least, Math.min((long) (mostSeconds / each), mostRuns / labels.size()));
    while (dealt < Math.min(wanted, first + fit) && lackTheSame(first, dealt)) {
      dealt++;
    }
    return dealt == first
        ? null
        : new Task.Item(cell, seeds.slice(first, dealt), labels, each, Map.of());
  }

  /** The instances that go with another cell's, or null if this cell is not at the same seed. */
  Task.@Nullable Item dealBeside(Task.Item lead) {
    return hasUndealt() && seeds.get(dealt) == lead.seeds().get(0)
        ? deal(0, 0, (int) lead.seeds().size())
        : null;
  }

  private boolean lackTheSame(int place, int other) {
    for (int algorithm = 0; algorithm < width; algorithm++) {
      if (isDone(place, algorithm) != isDone(other, algorithm)) {
        return false;
      }
    }
    return true;
  }
}
