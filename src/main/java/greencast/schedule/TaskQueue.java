package greencast.schedule;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Deals a backlog out as tasks, packing tiny instances so that a task is worth sending. */
public final class TaskQueue {
  private static final double PACK_SECONDS = 1;

  /** Packs stay small enough for each core to get this many of what is left. */
  private static final int PACKS_PER_CORE = 8;

  private final Backlog backlog;

  private final Deque<Task> handedBack = new ArrayDeque<>();

  public TaskQueue(Backlog backlog) {
    this.backlog = backlog;
  }

  /** Up to {@code count} tasks of up to about {@code runsEach} runs; none if nothing is waiting. */
  public List<Task> take(int count, int cores, long runsEach) {
    double packSeconds = Math.min(PACK_SECONDS, backlog.secondsLeft() / (PACKS_PER_CORE * cores));
    List<Task> tasks = new ArrayList<>();
    while (tasks.size() < count) {
      Task task = handedBack.isEmpty() ? pack(packSeconds, runsEach) : handedBack.remove();
      if (task.items().isEmpty()) {
        break;
      }
      tasks.add(task);
    }
    return tasks.size() < cores
        ? tasks.stream().map(task -> new Task(task.items(), true)).toList()
        : tasks;
  }

  private Task pack(double seconds, long runs) {
    List<Task.Item> pack = new ArrayList<>();
    List<Task.Item> items = backlog.take(seconds, runs, true);
    while (!items.isEmpty()) {
      pack.addAll(items);
      seconds -= items.stream().mapToDouble(item -> item.seconds() * item.seeds().size()).sum();
      runs -= items.stream().mapToLong(Task.Item::runs).sum();
      items = backlog.take(seconds, runs, false);
    }
    return new Task(pack, false);
  }

  /** Queues what a task left undone, in packs no larger than it got through. */
  public void putBack(Task.Outcome outcome) {
    List<Task.Item> pack = new ArrayList<>();
    long room = outcome.runs().size();
    for (Task.Item left : outcome.handedBack()) {
      for (long from = 0; from < left.seeds().size(); ) {
        long to =
            Math.min(left.seeds().size(), from + Math.max(1, room / left.algorithms().size()));
        pack.add(left.slice(from, to));
        room -= (to - from) * left.algorithms().size();
        from = to;
        if (room < left.algorithms().size()) {
          handedBack.add(new Task(pack, false));
          pack = new ArrayList<>();
          room = outcome.runs().size();
        }
      }
    }
    if (!pack.isEmpty()) {
      handedBack.add(new Task(pack, false));
    }
  }
}
