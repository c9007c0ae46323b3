package greencast.solver.lgr;

import greencast.model.LinkModel;
import greencast.solver.search.IntList;

/**
 * Ψ for each link as a staircase: the sender's levels at which the link's rate rises. A link's
 * steps are worked out when it first needs them, and ascend by level.
 */
final class RateSteps {
  private final LinkModel model;
  private final CandidateLinks links;
  private final double[] rates;

  /** Pairs of level and column. Each link's pairs end with a level that no node has. */
  private final IntList steps = new IntList();

  /** By link; 0 until known. */
  private final int[] firstStep;

  RateSteps(LinkModel model, CandidateLinks links) {
    this.model = model;
    this.links = links;
    rates = model.network().radio().rates().stream().mapToDouble(Double::doubleValue).toArray();
    firstStep = new int[links.count()];
    steps.add(Integer.MAX_VALUE);
  }

  int first(int link) {
    if (firstStep[link] == 0) {
      measure(link);
    }
    return firstStep[link];
  }

  int next(int step) {
    return step + 2;
  }

  boolean exists(int step) {
    return level(step) != Integer.MAX_VALUE;
  }

  int level(int step) {
    return steps.get(step);
  }

  double rate(int step) {
    return rates[steps.get(step + 1)];
  }

  /** The rate that a link carries when its sender is at this level. */
  double psi(int link, int senderLevel) {
    double rate = 0;
    for (int step = first(link); level(step) <= senderLevel; step = next(step)) {
      rate = rate(step);
    }
    return rate;
  }

  private void measure(int link) {
    firstStep[link] = steps.size();
    double distance = model.network().distance(links.sender[link], links.receiver[link]);
    int previous = 0;
    for (int column = 0; column < rates.length; column++) {
      int level = model.levels().toReach(distance, column);
      if (level == model.levels().count()) {
        break;
      }
      if (level == previous) {
        steps.pop();
      } else {
        steps.add(level);
      }
      steps.add(column);
      previous = level;
    }
    steps.add(Integer.MAX_VALUE);
  }
}
