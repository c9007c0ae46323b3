package greencast.solver;

import greencast.model.BadInputException;
import greencast.model.Instance;
import greencast.model.Internal;
import greencast.model.Numbers;
import greencast.model.Ranking;
import greencast.model.Solution;
import greencast.model.Verifier;
import greencast.solver.bound.Bounds;
import greencast.solver.bound.StrongBound;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs algorithms on one instance: checks that it has a solution, verifies every answer, and turns
 * failures into results. Use one runner for all algorithms on an instance, so that they share work.
 */
public final class Runner {
  private final Instance instance;
  private final Ranking ranking;
  private final Settings settings;
  private final long seed;
  private final SharedWork withinInstance = new SharedWork(8);
  private SharedWork acrossInstances = new SharedWork(0);
  private BooleanSupplier cancelled = () -> false;
  private double limitSeconds = Double.POSITIVE_INFINITY;

  public Runner(Instance instance, Settings settings, long seed) {
    this.instance = instance;
    this.settings = settings;
    this.seed = seed;
    ranking = instance.ranking(seed);
  }

  /** Ends each run that takes longer with the status timeout. */
  public Runner timeLimit(double seconds) {
    limitSeconds = Numbers.requirePositive("the time limit", seconds);
    return this;
  }

  /** Once this is true, {@link #run} throws {@link CancellationException}: that is no result. */
  public Runner cancelWhen(BooleanSupplier condition) {
    cancelled = condition;
    return this;
  }

  @Internal
  public Runner sharing(SharedWork work) {
    acrossInstances = work;
    return this;
  }

  /** Runs an algorithm blind to the order of the nodes. Bad input if none has this name. */
  public Result run(String algorithm) {
    return run(InRankOrder.of(Algorithms.named(algorithm)));
  }

  /** A solver of your own gets the instance as it is, so it may rely on your node numbers. */
  public Result run(Solver solver) {
    return run(solver, settings);
  }

  /** With settings of its own, and still sharing the instance's work. */
  @Internal
  public Result run(Solver solver, Settings own) {
    Context context = context(own, limitSeconds);
    try {
      if (ranking.ranked().unreachable().length > 0) {
        return new Result(solver.name(), Status.INFEASIBLE, Answer.notFound(), null, 0, null);
      }
      // Building the links is no part of an algorithm's time.
      context = context(own, limitSeconds);
      Answer answer = solver.solve(instance, context);
      context.poll();
      return judge(solver, answer, context.seconds());
    } catch (CancellationException e) {
      throw e;
    } catch (Context.OutOfTime e) {
      String error = "no answer within the time limit of " + Numbers.plain(limitSeconds) + " s";
      return failure(solver, Status.TIMEOUT, context.seconds(), error);
    } catch (RuntimeException | AssertionError | LinkageError | VirtualMachineError e) {
      String error = e instanceof BadInputException ? String.valueOf(e.getMessage()) : e.toString();
      return failure(solver, Status.ERROR, context.seconds(), error);
    }
  }

  private Result judge(Solver solver, Answer answer, double seconds) {
    Double bound = bound();
    Solution solution = answer.solution();
    if (solution == null) {
      return new Result(solver.name(), Status.NOT_FOUND, answer, bound, seconds, null);
    }
    Optional<String> fault = Verifier.fault(instance, solution);
    if (fault.isPresent()) {
      return failure(solver, Status.ERROR, seconds, "invalid solution: " + fault.get());
    }
    double power = solution.power();
    Double own = answer.lowerBound();
    double highest = Math.max(own == null ? 0 : own, bound == null ? 0 : bound);
    if (!Bounds.atMostWithinTolerance(highest, power)) {
      String error = "the lower bound " + highest + " exceeds the power " + power;
      return failure(solver, Status.ERROR, seconds, error);
    }
    if (!Bounds.atMostWithinTolerance(power, highest)) {
      return new Result(solver.name(), Status.FEASIBLE, answer, bound, seconds, null);
    }
    Answer proven = new Answer(solution, power, answer.iterations());
    Double best = bound == null ? null : Math.min(bound, power);
    return new Result(solver.name(), Status.OPTIMAL, proven, best, seconds, null);
  }

  private @Nullable Double bound() {
    Context unlimited = context(settings, Double.POSITIVE_INFINITY);
    Instance ranked = ranking.ranked();
    if (settings.bound() == Settings.Bound.NONE) {
      return null;
    }
    return settings.bound() == Settings.Bound.QUICK
        ? Bounds.quick(ranked, unlimited)
        : unlimited.sharedWithinInstance(
            Settings.Bound.STRONG, Double.class, () -> StrongBound.of(ranked, unlimited));
  }

  private static Result failure(Solver solver, Status status, double seconds, String error) {
    String oneLine = error.replaceAll("\\s*\\R\\s*", " ");
    return new Result(solver.name(), status, Answer.notFound(), null, seconds, oneLine);
  }

  private Context context(Settings own, double limit) {
    return new Context(own, seed, cancelled, limit, acrossInstances, withinInstance, ranking);
  }
}
