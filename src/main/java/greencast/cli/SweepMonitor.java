package greencast.cli;

import greencast.io.text.Markup;
import greencast.study.Commands;
import greencast.study.Job;
import greencast.study.Run;
import greencast.sweep.Sweep;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Shows a sweep as it runs, and on Ctrl-C holds the JVM until the finished rows are saved. */
final class SweepMonitor implements Sweep.Observer, AutoCloseable {
  private static final int GRACE_SECONDS = 25;

  private final Job job;
  private final Console console;
  private final CountDownLatch saved = new CountDownLatch(1);
  private final Thread onShutdown = new Thread(this::stop, "greencast-stop");
  private volatile boolean stopping;
  private volatile @Nullable Progress progress;
  private long failures;

  SweepMonitor(Job job, Console console) {
    this.job = job;
    this.console = console;
    Runtime.getRuntime().addShutdownHook(onShutdown);
  }

  @Override
  public void planned(Sweep.Plan plan) {
    console.note(PlanText.headline(job, plan));
    progress = new Progress(console.err(), plan.backlog(), job.runs());
  }

  @Override
  public void finished(Run run) {
    if (run.failed()) {
      failures++;
      clearBar();
      console.note(
          "%s: %s at %s, seed %s: %s"
              .formatted(
                  run.status().label(),
                  run.algorithm(),
                  run.cell().describe(),
                  run.seed(),
                  run.error()));
      console
          .err()
          .println("  repeat with: " + Markup.printable(Commands.repeat(job.inputs(), run.key())));
    }
  }

  @Override
  public void tick() {
    Progress shown = progress;
    if (shown != null) {
      shown.tick();
    }
  }

  @Override
  public void saved() {
    clearBar();
    if (stopping) {
      console.note("stopped; the finished runs are stored, and the same command goes on from here");
    }
    saved.countDown();
  }

  private void clearBar() {
    Progress shown = progress;
    if (shown != null) {
      shown.clear();
    }
  }

  @Override
  public boolean mustStop() {
    return stopping;
  }

  long failures() {
    return failures;
  }

  private void stop() {
    stopping = true;
    try {
      if (progress != null && !saved.await(GRACE_SECONDS, TimeUnit.SECONDS)) {
        console.note("stopped before the last few seconds of runs were saved");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    saved.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(onShutdown);
    } catch (IllegalStateException e) {
      // The JVM is already on its way out, and the hook has what it waited for.
    }
  }
}
