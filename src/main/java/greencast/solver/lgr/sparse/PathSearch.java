package greencast.solver.lgr.sparse;

import greencast.solver.search.IntList;

/** An exact search for a path from the source, with its destination's multipliers as weights. */
interface PathSearch {
  /** Appends the path's links, in no order, and returns its cost. */
  double shortestPath(int destination, int destinationTier, IntList path);

  /** A link's place in the last destination's row; negative where its multiplier is 0. */
  int entry(int link);
}
