package greencast;

import greencast.model.Instance;
import greencast.solver.Algorithms;
import greencast.solver.Answer;
import greencast.solver.Context;
import greencast.solver.Solver;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.locks.LockSupport;

/**
 * rMIP, added as a user would add an algorithm, with faults on request. System properties steer it:
 * probe.log names a file that gets a line for each call, probe.millis is a wait before each answer,
 * probe.revision is its revision, and the seeds probe.throw and probe.hang fail.
 */
public final class ProbeSolver implements Solver {
  @Override
  public String name() {
    return "probe";
  }

  @Override
  public int revision() {
    return Integer.getInteger("probe.revision", 1);
  }

  @Override
  public Answer solve(Instance instance, Context context) {
    log(context.seed());
    if (Long.valueOf(context.seed()).equals(Long.getLong("probe.throw"))) {
      throw new IllegalStateException("</script><b>asked to fail");
    }
    boolean hang = Long.valueOf(context.seed()).equals(Long.getLong("probe.hang"));
    for (int waited = 0; hang || waited < Integer.getInteger("probe.millis", 0); waited += 10) {
      context.poll();
      LockSupport.parkNanos(10_000_000);
    }
    return Algorithms.named("rmip").solve(instance, context);
  }

  private static void log(long seed) {
    String file = System.getProperty("probe.log");
    try {
      if (file != null) {
        Files.writeString(
            Path.of(file),
            seed + " " + ProcessHandle.current().pid() + "\n",
            StandardOpenOption.CREATE,
            StandardOpenOption.APPEND);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
