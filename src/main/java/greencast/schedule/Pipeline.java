package greencast.schedule;

import greencast.model.BadInputException;
import greencast.solver.Runner;
import greencast.solver.SharedWork;
import greencast.study.Run;
import greencast.study.StudyInputs;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/** Solves a task where it runs: builds each instance from its seed, and runs its algorithms. */
public final class Pipeline {
  /** A task's rows are lost if it dies, so it starts no new instance after this long. */
  private static final double SLICE_SECONDS = 5;

  /** A failure is reported as soon as waiting would delay it by more than this. */
  private static final double PROMPT_SECONDS = 1;

  /** One for all the tasks of an executor. */
  private static final SharedWork FIRST_PHASES = new SharedWork(256);

  /** Beyond this size, the first phases held would take too much of the heap. */
  private static final int SHARED_NODES = 5000;

  private final StudyInputs inputs;
  private final BooleanSupplier cancelled;
  private final long start = System.nanoTime();
  private final List<Run> runs = new ArrayList<>();
  private final List<Task.Item> handedBack = new ArrayList<>();
  private boolean hasFailure;

  private Pipeline(StudyInputs inputs, BooleanSupplier cancelled) {
    this.inputs = inputs;
    this.cancelled = cancelled;
  }

  /** Throws {@link CancellationException} once {@code cancelled} is true. */
  public static Task.Outcome solve(StudyInputs inputs, Task task, BooleanSupplier cancelled) {
    Pipeline pipeline = new Pipeline(inputs, cancelled);
    for (Task.Item item : task.items()) {
      if ((!pipeline.runs.isEmpty() && pipeline.seconds() > SLICE_SECONDS)
          || pipeline.mustReport(item)) {
        pipeline.handedBack.add(item);
      } else {
        pipeline.solve(item);
      }
    }
    return new Task.Outcome(pipeline.runs, pipeline.handedBack);
  }

  private void solve(Task.Item item) {
    List<String> algorithms = item.algorithms();
    Runner runner;
    try {
      runner =
          new Runner(inputs.instance(item.cell(), item.seed()), inputs.settings(), item.seed());
    } catch (BadInputException e) {
      algorithms.forEach(
          name -> add(Run.error(item.cell(), item.seed(), name, String.valueOf(e.getMessage()))));
      return;
    }
    runner
        .cancelWhen(cancelled)
        .sharing(item.cell().nodes() <= SHARED_NODES ? FIRST_PHASES : new SharedWork(0));
    if (inputs.timeLimit() != null) {
      runner.timeLimit(inputs.timeLimit());
    }
    for (int i = 0; i < algorithms.size(); i++) {
      if (i > 0 && mustReport(item)) {
        List<String> rest = List.copyOf(algorithms.subList(i, algorithms.size()));
        handedBack.add(new Task.Item(item.cell(), item.seed(), rest, item.seconds()));
        return;
      }
      if (cancelled.getAsBoolean()) {
        throw new CancellationException();
      }
      add(Run.of(item.cell(), item.seed(), runner.run(algorithms.get(i))));
    }
  }

  private void add(Run run) {
    runs.add(run);
    hasFailure |= run.failed();
  }

  private boolean mustReport(Task.Item next) {
    return hasFailure && seconds() + next.seconds() > PROMPT_SECONDS;
  }

  private double seconds() {
    return (System.nanoTime() - start) / 1e9;
  }
}
