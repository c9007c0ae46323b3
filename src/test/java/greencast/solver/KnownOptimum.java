package greencast.solver;

import greencast.model.Instance;
import greencast.solver.bound.Bounds;
import greencast.solver.bound.StrongBound;
import greencast.solver.exact.PoorStart;
import java.util.ArrayList;
import java.util.List;

/** An instance whose optimum is known, by other means than ours, to lie from low to high. */
public record KnownOptimum(String name, Instance instance, double low, double high) {
  /** What our bounds and searches say of the instance, and each way in which that is false. */
  public record Claims(
      double quick, double strong, Result exact, Result fromPoorPlan, List<String> faults) {}

  /** Tries both bounds, exact, and its search from a poor plan, both in full and stopped early. */
  public Claims check(Settings settings) {
    List<String> faults = new ArrayList<>();
    Context context = Context.of(settings, 1);
    double quick = bound("the quick bound", Bounds.quick(instance, context), faults);
    double strong = bound("the strong bound", StrongBound.of(instance, context), faults);
    Runner runner = new Runner(instance, settings, 1);
    Result exact = judged(runner.run("exact"), faults);
    // With no bound of the runner's, each proof is the search's own.
    Settings unaided = settings.withBound(Settings.Bound.NONE);
    Result fromPoorPlan = judged(new Runner(instance, unaided, 1).run(new PoorStart()), faults);
    judged(new Runner(instance, unaided.withEffort(1), 1).run(new PoorStart()), faults);
    return new Claims(quick, strong, exact, fromPoorPlan, faults);
  }

  private double bound(String what, double value, List<String> faults) {
    if (!(value <= high)) {
      faults.add("%s: %s is %s, but the optimum is at most %s".formatted(name, what, value, high));
    }
    return value;
  }

  private Result judged(Result result, List<String> faults) {
    String who = result.algorithm();
    if (result.solution() == null) {
      faults.add("%s: %s ended as %s: %s".formatted(name, who, result.status(), result.error()));
      return result;
    }
    if (result.power() < low) {
      faults.add(
          "%s: %s has the power %s, but the optimum is at least %s"
              .formatted(name, who, result.power(), low));
    }
    if (result.status() == Status.OPTIMAL) {
      bound("the `optimal` power of " + who, result.power(), faults);
    } else if (result.lowerBound() != null) {
      bound("the bound of " + who, result.lowerBound(), faults);
    }
    return result;
  }

  @Override
  public String toString() {
    return name;
  }
}
