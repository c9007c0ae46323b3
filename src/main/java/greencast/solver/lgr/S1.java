package greencast.solver.lgr;

import greencast.model.LinkModel;
import greencast.solver.Context;
import greencast.solver.search.IntList;

/** Subproblem S1: for each destination, an exact shortest path with its multipliers as weights. */
final class S1 {
  /** The links of all paths, one destination after another. */
  final IntList pathLinks = new IntList();

  /** For each of those links, its entry in the destination's row of multipliers, or -1. */
  final IntList pathEntries = new IntList();

  final int[] destinations;

  /** By place in {@link #destinations}, and one more: where its path starts. */
  final int[] pathStart;

  private final LinkModel model;
  private final Multipliers mu;
  private final Context context;
  private final PlateauSearch search;

  S1(LinkModel model, CandidateLinks links, Multipliers mu, Context context) {
    this.model = model;
    this.mu = mu;
    this.context = context;
    destinations = model.destinations();
    pathStart = new int[destinations.length + 1];
    search = new PlateauSearch(model, links, mu);
  }

  /** Returns the objective, the sum over destinations of λ × the path's cost. */
  double solve() {
    pathLinks.clear();
    pathEntries.clear();
    double objective = 0;
    for (int i = 0; i < destinations.length; i++) {
      if (i % 64 == 0) {
        context.poll();
      }
      int tier = model.tierOf(destinations[i]);
      mu.select(destinations[i]);
      objective += model.rate(tier) * search.shortestPath(destinations[i], tier, pathLinks);
      pathStart[i + 1] = pathLinks.size();
      for (int at = pathStart[i]; at < pathStart[i + 1]; at++) {
        pathEntries.add(mu.entry(pathLinks.get(at)));
      }
    }
    return objective;
  }
}
