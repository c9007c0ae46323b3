package greencast.solver.baseline;

import greencast.model.Instance;
import greencast.model.index.LinkModel;
import greencast.solver.Context;

/**
 * rMIP3S: joins one destination at a time, by the path whose extra power, less what it lets other
 * transmitters shed, is least. A reconstruction of Mavinkurve, Ngo and Mensa (2003).
 */
public final class Mip3s extends TwoPhase {
  @Override
  public String name() {
    return "rmip3s";
  }

  @Override
  public int revision() {
    return 2;
  }

  @Override
  int[] growTree(Instance coverage, Context context) {
    LinkModel model = coverage.links();
    SheddingTree tree = new SheddingTree(model);
    Quotes quotes = new Quotes(model);
    StepSearch search = new StepSearch(model, tree, quotes, context);
    StepTaker taker = new StepTaker(model, tree, quotes);
    while (tree.lacksDestinations() && search.run()) {
      taker.take(search.path(), search.firstLevel());
    }
    return tree.parents();
  }
}
