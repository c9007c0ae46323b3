package greencast.schedule;

import greencast.study.Cell;
import greencast.study.Job;
import greencast.study.Run;
import greencast.study.Seeds;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The work to do: what a job asks for, less what is stored. One bit a run. */
public final class Backlog {
  private final class Pending {
    final Cell cell;
    final Seeds seeds;
    final Estimate estimate;

    /** By the seed's place, then the algorithm's. */
    final BitSet done = new BitSet(0);

    /** By algorithm, with an equal part of the setup. */
    final double[] seconds;

    Pending(Cell cell, Seeds seeds) {
      this.cell = cell;
      this.seeds = seeds;
      estimate = new Estimate(job.inputs(), cell);
      seconds =
          job.algorithms().stream()
              .mapToDouble(name -> estimate.seconds(name) + estimate.setupSeconds() / width)
              .toArray();
    }

    boolean hasWork() {
      return done.nextClearBit(0) < seeds.size() * width;
    }

    boolean finish(long seed, int algorithm) {
      long place = seeds.placeOf(seed);
      int bit = (int) (place * width + algorithm);
      if (place < 0 || done.get(bit)) {
        return false;
      }
      done.set(bit);
      runsLeft--;
      secondsLeft -= seconds[algorithm];
      return true;
    }

    /** Whether two instances lack the same algorithms. */
    boolean lackTheSame(int place, int other) {
      for (int algorithm = 0; algorithm < width; algorithm++) {
        if (done.get(place * width + algorithm) != done.get(other * width + algorithm)) {
          return false;
        }
      }
      return true;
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
              secondsLeft += seeds.size() * pending.estimate.seconds(job.algorithms());
            });
  }

  /** Strikes a run off; false if it was not wanted, or was struck off before. */
  public boolean finish(Run run) {
    Pending pending = cells.get(run.cell());
    int algorithm = job.algorithms().indexOf(run.algorithm());
    return pending != null && algorithm >= 0 && pending.finish(run.seed(), algorithm);
  }

  /** Strikes stored runs off, and says how many of them were still to do. */
  public long finish(Cell cell, String name, Seeds seeds) {
    Pending pending = cells.get(cell);
    int algorithm = job.algorithms().indexOf(name);
    long before = runsLeft;
    if (pending != null && algorithm >= 0) {
      seeds.stream().forEach(seed -> pending.finish(seed, algorithm));
    }
    return before - runsLeft;
  }

  /** How many of these runs are still to do. */
  public long countLeft(Cell cell, String name, Seeds seeds) {
    Pending pending = cells.get(cell);
    int algorithm = job.algorithms().indexOf(name);
    return pending == null || algorithm < 0
        ? 0
        : seeds.stream()
            .map(pending.seeds::placeOf)
            .filter(place -> place >= 0 && !pending.done.get((int) (place * width + algorithm)))
            .count();
  }

  /** Done or not. */
  public long runs() {
    return job.runs();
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
  Items items() {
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

  /** A cursor that deals out each unfinished instance once. */
  final class Items {
    private final Deque<Pending> order;
    private int place;

    Items(List<Pending> order) {
      this.order = new ArrayDeque<>(order);
    }

    /**
     * The next instances that fit these limits, or null. With {@code atLeastOne}, null means that
     * all are dealt.
     */
    Task.@Nullable Item take(double seconds, long runs, boolean atLeastOne) {
      for (; !order.isEmpty(); order.remove(), place = 0) {
        place = order.element().done.nextClearBit(place * width) / width;
        if (place < order.element().seeds.size()) {
          return take(order.element(), seconds, runs, atLeastOne ? 1 : 0);
        }
      }
      return null;
    }

    private Task.@Nullable Item take(Pending pending, double seconds, long runs, int least) {
      int first = place;
      List<String> algorithms =
          IntStream.range(0, width)
              .filter(algorithm -> !pending.done.get(first * width + algorithm))
              .mapToObj(job.algorithms()::get)
              .toList();
      double each = pending.estimate.seconds(algorithms);
      long fit = Math.max(least, Math.min((long) (seconds / each), runs / algorithms.size()));
      long end = Math.min(pending.seeds.size(), first + fit);
      while (place < end && pending.lackTheSame(first, place)) {
        place++;
      }
      return place == first
          ? null
          : new Task.Item(pending.cell, pending.seeds.slice(first, place), algorithms, each);
    }
  }
}
