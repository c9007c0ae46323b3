package greencast.bench;

import greencast.spark.Folder;
import greencast.spark.Sessions;
import greencast.spark.Sweep;
import greencast.study.Backlog;
import greencast.study.Job;
import greencast.study.JobReader;
import greencast.study.Pipeline;
import greencast.study.Run;
import greencast.study.Task;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** The same study on a plain pool of two threads, and as a sweep on two cores and on one. */
final class SweepBenchmark {
  private static final String JOB =
      "{grid: {side: 5, nodes: 500, group: [50%, all], bandwidth: [20, 40], seed: {from: 1, to: 24}}, algorithms: [lgr, rmip]}";

  /** From the first task's submission until the tables are written. */
  private static final class Stopwatch implements Sweep.Observer {
    long start;

    @Override
    public void planned(Sweep.Plan plan) {}

    @Override
    public void finished(Run run) {
      if (run.failed()) {
        throw new IllegalStateException(run.error());
      }
    }

    @Override
    public void tick() {}

    @Override
    public void saved() {}

    @Override
    public boolean mustStop() {
      start = start == 0 ? System.nanoTime() : start;
      return false;
    }
  }

  private SweepBenchmark() {}

  static void report() throws IOException, InterruptedException, ExecutionException {
    Path folder = Files.createTempDirectory(Path.of("target"), "sweep");
    Path file = Files.writeString(folder.resolve("job.yaml"), JOB);
    // Warms the JIT compiler, and loads Spark's classes.
    var unused =
        sweep(
            JobReader.read(file, List.of("grid.seed=0"), note -> {}),
            "local[2]",
            folder.resolve("warm"));
    Job job = JobReader.read(file, List.of(), note -> {});
    double pool = pool(job);
    double two = sweep(job, "local[2]", folder.resolve("two"));
    double one = sweep(job, "local[1]", folder.resolve("one"));
    System.out.printf(
        "| Thread pool, s | local[2], s | local[1], s | local[2] / pool | local[1] / local[2] |%n|--:|--:|--:|--:|--:|%n| %.0f | %.0f | %.0f | %.2f | %.2f |%n",
        pool, two, one, two / pool, one / two);
  }

  private static double pool(Job job) throws InterruptedException, ExecutionException {
    List<Callable<Task.Outcome>> work = new ArrayList<>();
    new Backlog(job)
        .items()
        .forEachRemaining(
            item ->
                work.add(() -> Pipeline.solve(job.setup(), new Task(List.of(item)), () -> false)));
    ExecutorService threads = Executors.newFixedThreadPool(2);
    long start = System.nanoTime();
    for (Future<Task.Outcome> outcome : threads.invokeAll(work)) {
      outcome.get();
    }
    threads.shutdown();
    return (System.nanoTime() - start) / 1e9;
  }

  private static double sweep(Job job, String master, Path out) throws InterruptedException {
    Stopwatch stopwatch = new Stopwatch();
    try (Sessions sessions = new Sessions(master)) {
      var unused =
          new Sweep(job, new Folder(out.toString()), sessions)
              .run("", stopwatch, run -> {})
              .orElseThrow();
      return (System.nanoTime() - stopwatch.start) / 1e9;
    }
  }
}
