package greencast.schedule;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;

/** Deals a backlog out as tasks, packing tiny instances so that a task is worth sending. */
public final class TaskQueue {
  private static final double PACK_SECONDS = 1;
  private static final int MAX_PACK = 5000;

  /** Packs stay small enough for each core to get this many of what is left. */
  private static final int PACKS_PER_CORE = 8;

  private final Backlog backlog;
  private final Iterator<Task.Item> items;
  private final Deque<Task> handedBack = new ArrayDeque<>();

  public TaskQueue(Backlog backlog) {
    this.backlog = backlog;
    items = backlog.items();
  }

  /** Up to {@code count} tasks; none once all are dealt. */
  public List<Task> take(int count, int cores) {
    double packSeconds = Math.min(PACK_SECONDS, backlog.secondsLeft() / (PACKS_PER_CORE * cores));
    List<Task> tasks = new ArrayList<>();
    while (tasks.size() < count && !handedBack.isEmpty()) {
      tasks.add(handedBack.remove());
    }
    while (tasks.size() < count && items.hasNext()) {
      List<Task.Item> pack = new ArrayList<>();
      double seconds = 0;
      do {
        pack.add(items.next());
        seconds += pack.get(pack.size() - 1).seconds();
      } while (items.hasNext()
          && pack.size() < MAX_PACK
          && seconds * (1 + 1.0 / pack.size()) <= packSeconds);
      tasks.add(new Task(pack));
    }
    return tasks;
  }

  /** Queues what a task left undone, in packs no larger than it got through. */
  public void putBack(Task.Outcome outcome) {
    List<Task.Item> left = outcome.handedBack();
    if (left.isEmpty()) {
      return;
    }
    int size = Math.max(1, outcome.runs().size() / left.get(left.size() - 1).algorithms().size());
    for (int from = 0; from < left.size(); from += size) {
      handedBack.add(new Task(List.copyOf(left.subList(from, Math.min(left.size(), from + size)))));
    }
  }
}
