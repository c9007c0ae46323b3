package greencast.solver.lgr;

import greencast.model.index.LinkModel;
import greencast.solver.Context;
import greencast.solver.search.IntList;
import java.util.function.IntConsumer;

/** Subproblem S1: for each destination, an exact shortest path with its multipliers as weights. */
final class S1 {
  final int[] destinations;

  private final LinkModel model;
  private final Multipliers mu;
  private final Context context;
  private final PlateauSearch search;
  private Paths paths;
  private Paths spare;

  S1(LinkModel model, CandidateLinks links, Multipliers mu, Context context) {
    this.model = model;
    this.mu = mu;
    this.context = context;
    destinations = model.destinations();
    paths = new Paths(destinations.length);
    spare = new Paths(destinations.length);
    search = new PlateauSearch(model, links, mu);
  }

  /**
   * Returns the objective, the sum over destinations of λ × the path's cost.
   *
   * @param update brings the row of the destination at a place up to date, before it is read. While
   *     it runs, {@link #paths} are still the last iteration's.
   */
  double solve(IntConsumer update) {
    Paths fresh = spare;
    fresh.links.clear();
    fresh.entries.clear();
    for (int stop = 0; stop < mu.tour.length; stop++) {
      if (stop % 64 == 0) {
        context.poll();
      }
      int place = mu.tour[stop];
      int destination = destinations[place];
      mu.arriveAt(destination);
      update.accept(place);
      fresh.start[place] = fresh.links.size();
      fresh.cost[place] = route(destination, fresh.links);
      fresh.end[place] = fresh.links.size();
      for (int at = fresh.start[place]; at < fresh.end[place]; at++) {
        fresh.entries.add(mu.entry(fresh.links.get(at)));
      }
    }
    spare = paths;
    paths = fresh;
    double objective = 0;
    for (int place = 0; place < destinations.length; place++) {
      objective += model.rate(model.tierOf(destinations[place])) * paths.cost[place];
    }
    return objective;
  }

  /** Appends the links of a destination's shortest path, and returns its cost. */
  double route(int destination, IntList links) {
    mu.select(destination);
    return search.shortestPath(destination, model.tierOf(destination), links);
  }

  Paths paths() {
    return paths;
  }
}
