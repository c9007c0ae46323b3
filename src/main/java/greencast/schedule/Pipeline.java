package greencast.schedule;

import greencast.model.BadInputException;
import greencast.model.Instance;
import greencast.solver.Algorithms;
import greencast.solver.Answer;
import greencast.solver.Context;
import greencast.solver.Result;
import greencast.solver.Runner;
import greencast.solver.SharedWork;
import greencast.solver.Solver;
import greencast.study.Cell;
import greencast.study.Run;
import greencast.study.StudyInputs;
import greencast.study.Variant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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

  /** Below this size a first phase is made faster than it is looked up. */
  private static final int FEWEST_SHARED_NODES = 20;

  /** Leaves the runner to give the instance's bound. */
  private static final Solver NO_SEARCH =
      new Solver() {
        @Override
        public String name() {
          return Run.BOUND_ONLY;
        }

        @Override
        public Answer solve(Instance instance, Context context) {
          return Answer.notFound();
        }
      };

  private final StudyInputs inputs;
  private final Map<String, Solver> found = new HashMap<>();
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
    task.items().forEach(pipeline::solve);
    return new Task.Outcome(new PackedRuns(pipeline.runs), pipeline.handedBack);
  }

  private void solve(Task.Item item) {
    List<Solver> solvers =
        item.algorithms().stream()
            .map(
                label ->
                    label.equals(Run.BOUND_ONLY)
                        ? NO_SEARCH
                        : found.computeIfAbsent(inputs.variant(label).use(), Algorithms::named))
            .toList();
    for (long place = 0; place < item.seeds().size(); place++) {
      if ((!runs.isEmpty() && seconds() > SLICE_SECONDS) || mustReport(item)) {
        handedBack.add(item.slice(place, item.seeds().size()));
        return;
      }
      solve(item, place, solvers);
    }
  }

  private void solve(Task.Item item, long place, List<Solver> solvers) {
    Cell cell = item.cell();
    long seed = item.seeds().get(place);
    Runner runner;
    try {
      // A row names no node, so every solver, ours or not, can work in rank order throughout.
      runner =
          new Runner(inputs.instance(cell, seed).ranking(seed).ranked(), inputs.settings(), seed);
    } catch (BadInputException e) {
      String error = String.valueOf(e.getMessage());
      for (int i = 0; i < solvers.size(); i++) {
        add(Run.error(cell, seed, item.algorithms().get(i), error, solvers.get(i).revision()));
      }
      return;
    }
    runner
        .cancelWhen(cancelled)
        .sharing(
            cell.nodes() <= SHARED_NODES && cell.nodes() >= FEWEST_SHARED_NODES
                ? FIRST_PHASES
                : new SharedWork(0));
    if (inputs.timeLimit() != null) {
      runner.timeLimit(inputs.timeLimit());
    }
    for (int i = 0; i < solvers.size(); i++) {
      if (i > 0 && mustReport(item)) {
        List<String> rest = List.copyOf(item.algorithms().subList(i, solvers.size()));
        handedBack.add(
            new Task.Item(cell, item.seeds().slice(place, place + 1), rest, item.seconds()));
        return;
      }
      if (cancelled.getAsBoolean()) {
        throw new CancellationException();
      }
      Variant variant = inputs.variant(item.algorithms().get(i));
      Result result = runner.run(solvers.get(i), variant.settings());
      add(
          Run.of(
              cell,
              seed,
              variant.label(),
              result,
              solvers.get(i).revision(),
              inputs.settings().bound()));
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
