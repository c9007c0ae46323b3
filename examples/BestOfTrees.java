import greencast.model.Instance;
import greencast.model.Solution;
import greencast.solver.Algorithms;
import greencast.solver.Answer;
import greencast.solver.Context;
import greencast.solver.Solver;
import java.util.List;

public class BestOfTrees implements Solver {
  @Override
  public String name() {
    return "best-of-trees";
  }

  @Override
  public Answer solve(Instance instance, Context context) {
    Solution best = null;
    for (String name : List.of("rmlu", "rmlimst", "rmip")) {
      context.poll();
      Solution found = Algorithms.named(name).solve(instance, context).solution();
      if (found != null && (best == null || found.power() < best.power())) {
        best = found;
      }
    }
    return best == null ? Answer.notFound() : Answer.of(best);
  }
}
