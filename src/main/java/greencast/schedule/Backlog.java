package greencast.schedule;

import greencast.study.Cell;
import greencast.study.Job;
import greencast.study.Run;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.stream.IntStream;

/** The work to do: what a job asks for, less what is stored. One bit a run. */
public final class Backlog {
  private final class Pending {
    final Cell cell;
    final long[] seeds;
    final Estimate estimate;

    /** By the seed's place, then the algorithm's. */
    final BitSet done = new BitSet(0);

    Pending(Cell cell, long[] seeds) {
      this.cell = cell;
      this.seeds = seeds;
      estimate = new Estimate(job.inputs(), cell);
    }

    boolean hasWork() {
      return done.nextClearBit(0) < seeds.length * width;
    }

    /** An equal part of the setup is charged to each algorithm. */
    double seconds(String algorithm) {
      return estimate.seconds(algorithm) + estimate.setupSeconds() / width;
    }
  }

  private final Job job;
  private final int width;
  private final Map<Cell, Pending> cells = new HashMap<>();
  private long runsLeft;
  private double secondsLeft;

  public Backlog(Job job) {
    this.job = job;
    width = job.algorithms().size();
    runsLeft = job.runs();
    job.grid()
        .seeds()
        .forEach(
            (cell, seeds) -> {
              Pending pending = new Pending(cell, seeds);
              cells.put(cell, pending);
              secondsLeft += seeds.length * pending.estimate.seconds(job.algorithms());
            });
  }

  /** Strikes a run off; false if it was not wanted, or was struck off before. */
  public boolean finish(Run run) {
    Pending pending = cells.get(run.cell());
    int algorithm = job.algorithms().indexOf(run.algorithm());
    int seed = pending == null ? -1 : Arrays.binarySearch(pending.seeds, run.seed());
    if (pending == null
        || algorithm < 0
        || seed < 0
        || pending.done.get(seed * width + algorithm)) {
      return false;
    }
    pending.done.set(seed * width + algorithm);
    runsLeft--;
    secondsLeft -= pending.seconds(run.algorithm());
    return true;
  }

  public long runsLeft() {
    return runsLeft;
  }

  /** A rough estimate, on one core. */
  public double secondsLeft() {
    return Math.max(0, secondsLeft);
  }

  /** A rough estimate of the heap that the largest task still to run needs. */
  public long bytesPerTask() {
    return cells.values().stream()
        .filter(Pending::hasWork)
        .mapToLong(pending -> pending.estimate.bytes(job.algorithms()))
        .max()
        .orElse(0);
  }

  /** The unfinished instances, longest first, with cells that share first phases side by side. */
  public Iterator<Task.Item> items() {
    Map<Cell, Double> longest = new HashMap<>();
    Map<Cell, Double> own = new HashMap<>();
    cells.forEach((cell, pending) -> own.put(cell, pending.estimate.seconds(job.algorithms())));
    own.forEach((cell, seconds) -> longest.merge(cell.family(), seconds, Math::max));
    List<Pending> order = new ArrayList<>(cells.values());
    order.sort(
        Comparator.<Pending>comparingDouble(p -> -longest.getOrDefault(p.cell.family(), 0.0))
            .thenComparing(p -> p.cell.family())
            .thenComparingDouble(p -> -own.getOrDefault(p.cell, 0.0))
            .thenComparing(p -> p.cell));
    return new Items(order);
  }

  /** Lazy, since a stream's iterator would hold a whole cell's seeds at once. */
  private final class Items implements Iterator<Task.Item> {
    private final List<Pending> order;
    private int cell;
    private int seed;

    Items(List<Pending> order) {
      this.order = order;
    }

    @Override
    public boolean hasNext() {
      for (; cell < order.size(); cell++, seed = 0) {
        seed = order.get(cell).done.nextClearBit(seed * width) / width;
        if (seed < order.get(cell).seeds.length) {
          return true;
        }
      }
      return false;
    }

    @Override
    public Task.Item next() {
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      Pending pending = order.get(cell);
      int place = seed++;
      List<String> missing =
          IntStream.range(0, width)
              .filter(algorithm -> !pending.done.get(place * width + algorithm))
              .mapToObj(job.algorithms()::get)
              .toList();
      List<String> algorithms = missing.size() == width ? job.algorithms() : missing;
      return new Task.Item(
          pending.cell, pending.seeds[place], algorithms, pending.estimate.seconds(algorithms));
    }
  }
}
