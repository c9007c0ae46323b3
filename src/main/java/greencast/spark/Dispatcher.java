package greencast.spark;

import greencast.schedule.Backlog;
import greencast.schedule.Pipeline;
import greencast.schedule.Task;
import greencast.schedule.TaskQueue;
import greencast.study.Run;
import greencast.study.StudyFailure;
import greencast.study.StudyInputs;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.VoidFunction;
import org.apache.spark.broadcast.Broadcast;

/**
 * Keeps a cluster's cores busy with a backlog. Each batch of tasks is a Spark job, and the next is
 * submitted while the last still has tasks waiting, so there is no barrier between them.
 */
public final class Dispatcher {
  private static final int MIN_BATCH = 64;
  private static final int BATCH_PER_CORE = 4;
  private static final long POLL_MILLIS = 100;

  private record Solve(Broadcast<StudyInputs> inputs, Inbox inbox) implements VoidFunction<Task> {
    @Override
    public void call(Task task) {
      TaskContext context = TaskContext.get();
      inbox.add(Pipeline.solve(inputs.value(), task, context::isInterrupted));
    }
  }

  private final JavaSparkContext spark;
  private final Backlog backlog;
  private final TaskQueue queue;
  private final Inbox inbox = new Inbox();
  private final Solve solve;
  private final List<JavaFutureAction<Void>> jobs = new ArrayList<>();
  private int unfinishedTasks;

  public Dispatcher(JavaSparkContext spark, StudyInputs inputs, Backlog backlog) {
    this.spark = spark;
    this.backlog = backlog;
    queue = new TaskQueue(backlog);
    spark.sc().register(inbox);
    solve = new Solve(spark.broadcast(inputs), inbox);
  }

  /**
   * Returns when the backlog is done or {@code stop} is true.
   *
   * @param finished gets each run once, however often Spark ran its task
   * @param tick is called several times a second
   */
  public void run(Consumer<Run> finished, Runnable tick, BooleanSupplier stop)
      throws InterruptedException {
    try {
      while (backlog.runsLeft() > 0 && !stop.getAsBoolean()) {
        submit();
        receive(POLL_MILLIS, finished);
        tick.run();
        reap();
      }
    } catch (ExecutionException | IllegalStateException e) {
      if (!stop.getAsBoolean()) {
        throw new StudyFailure(
            "Spark gave up: "
                + StudyFailure.reason(e)
                + ". Finished runs are stored; run again to go on",
            e);
      }
    } finally {
      receive(0, finished);
      if (backlog.runsLeft() > 0 && !spark.sc().isStopped()) {
        jobs.forEach(job -> job.cancel(true));
      }
    }
  }

  private void submit() {
    int cores = Math.max(1, spark.defaultParallelism());
    int batch = Math.max(MIN_BATCH, BATCH_PER_CORE * cores);
    if (unfinishedTasks < batch) {
      List<Task> tasks = queue.take(batch, cores);
      if (!tasks.isEmpty()) {
        unfinishedTasks += tasks.size();
        jobs.add(spark.parallelize(tasks, tasks.size()).foreachAsync(solve));
      }
    }
  }

  private void receive(long millis, Consumer<Run> finished) throws InterruptedException {
    for (Task.Outcome outcome : inbox.drain(millis)) {
      unfinishedTasks--;
      outcome.runs().stream().filter(backlog::finish).forEach(finished);
      queue.putBack(outcome);
    }
  }

  private void reap() throws ExecutionException, InterruptedException {
    for (int i = jobs.size() - 1; i >= 0; i--) {
      if (jobs.get(i).isDone()) {
        jobs.remove(i).get();
      }
    }
  }
}
