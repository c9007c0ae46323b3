package greencast.solver.lgr.sparse;

import greencast.model.index.LinkModel;
import greencast.solver.search.IntList;

/**
 * A shortest path for each destination, as a range of <i>hops</i> in no order. Invariant: a hop's
 * entry is right until its destination's row is lowered.
 */
public final class Paths {
  private final LinkModel model;
  private final Multipliers mu;
  private final PlateauSearch search;
  private final IntList links = new IntList();
  private final IntList entries = new IntList();
  private final int[] start;
  private final int[] end;

  public Paths(LinkModel model, Multipliers mu) {
    this.model = model;
    this.mu = mu;
    search = new PlateauSearch(model, mu);
    start = new int[model.size()];
    end = new int[model.size()];
  }

  public void clear() {
    links.clear();
    entries.clear();
  }

  /** Finds and keeps a destination's shortest path under its multipliers, and returns its Σ μ. */
  public double findShortest(int destination) {
    mu.select(destination);
    start[destination] = links.size();
    double cost = search.shortestPath(destination, model.tierOf(destination), links);
    end[destination] = links.size();
    for (int hop = start[destination]; hop < links.size(); hop++) {
      entries.add(mu.entry(links.get(hop)));
    }
    return cost;
  }

  public int start(int destination) {
    return start[destination];
  }

  public int end(int destination) {
    return end[destination];
  }

  public int link(int hop) {
    return links.get(hop);
  }

  /** The link's entry in the destination's row; negative where μ is 0. */
  public int entry(int hop) {
    return entries.get(hop);
  }
}
