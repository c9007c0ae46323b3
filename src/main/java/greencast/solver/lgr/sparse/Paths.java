package greencast.solver.lgr.sparse;

import greencast.model.index.LinkModel;
import greencast.solver.search.IntList;
import java.util.Arrays;

/**
 * A shortest path for each destination. Invariant: rounds take turns between two arrays, so a path
 * of the last round stands until its row has been updated for the next search.
 */
public final class Paths {
  private final LinkModel model;
  private final PathSearch search;
  private final Prefetcher prefetcher = new Prefetcher();
  private final IntList found = new IntList();
  private final Path[] paths;
  private int[] hops = new int[0];
  private int[] lastHops = new int[0];
  private int used;

  public Paths(LinkModel model, Multipliers mu) {
    this.model = model;
    search =
        MatrixSearch.suits(mu.links()) ? new MatrixSearch(model, mu) : new PlateauSearch(model, mu);
    paths = new Path[model.size()];
    Arrays.setAll(paths, node -> new Path());
  }

  public void startRound() {
    int[] free = lastHops;
    lastHops = hops;
    hops = free;
    used = 0;
  }

  /** Finds and keeps a destination's shortest path under its multipliers, and returns its Σ μ. */
  public double findShortest(int destination) {
    found.clear();
    double cost = search.shortestPath(destination, model.tierOf(destination), found);
    if (used + 2 * found.size() > hops.length) {
      hops = new int[2 * (used + found.size())]; // earlier paths keep the old array
    }
    Path path = paths[destination];
    path.hops = hops;
    path.start = used;
    path.length = found.size();
    for (int hop = 0; hop < path.length; hop++) {
      hops[used + 2 * hop] = found.get(hop);
      hops[used + 2 * hop + 1] = search.entry(found.get(hop));
    }
    used += 2 * path.length;
    return cost;
  }

  public Path to(int destination) {
    return paths[destination];
  }

  /** A hint that all paths are about to be read. */
  public void readAhead() {
    prefetcher.fetch(hops, 0, used);
  }
}
