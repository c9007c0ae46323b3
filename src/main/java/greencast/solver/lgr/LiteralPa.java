package greencast.solver.lgr;

import greencast.model.Solution;
import greencast.model.index.LinkModel;
import greencast.solver.Context;
import greencast.solver.Settings.Reduction;
import greencast.solver.lgr.sparse.LiteralPaths;
import greencast.solver.search.Penalties;
import greencast.solver.search.Plan;
import greencast.solver.search.Reducer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** PA as printed: each destination takes its own shortest path under weights d^α (1 + μ). */
final class LiteralPa implements PrimalHeuristic {
  private final LinkModel model;
  private final LinkFactors factors;
  private final Context context;
  private final int[] destinations;
  private final LiteralPaths[] paths;
  private final Penalties penalties;
  private final Map<Integer, int[]> routes = new HashMap<>();
  private final int[] level;
  private final Plan swept;
  private final Reducer reducer;

  LiteralPa(LinkModel model, LinkFactors factors, Context context) {
    this.model = model;
    this.factors = factors;
    this.context = context;
    destinations = model.destinations();
    paths = new LiteralPaths[model.tiers()];
    Arrays.setAll(paths, tier -> new LiteralPaths(model, tier));
    penalties = new Penalties(model.incoming(0));
    level = new int[model.size()];
    swept = new Plan(model);
    reducer = new Reducer(swept, context);
  }

  @Override
  public double run() {
    Arrays.fill(level, 0);
    for (int destination : destinations) {
      context.poll();
      int tier = model.tierOf(destination);
      factors.load(destination, penalties);
      int[] route = paths[tier].shortest(destination, penalties);
      routes.put(destination, route);
      for (int hop = 1; hop < route.length; hop++) {
        int sender = route[hop - 1];
        level[sender] = Math.max(level[sender], model.level(tier, sender, route[hop]));
      }
    }
    if (!sweeps()) {
      return model.levels().total(level);
    }
    reducer.sweep(level);
    return swept.power();
  }

  @Override
  public Solution solution() {
    return sweeps()
        ? swept.solution()
        : new Solution(model.network(), model.levels().radii(level), routes);
  }

  private boolean sweeps() {
    return context.settings().reduction() == Reduction.SWEEP;
  }
}
