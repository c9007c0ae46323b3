package greencast.solver.lgr.sparse;

import greencast.model.index.LinkModel;
import greencast.solver.search.IntList;
import java.util.Arrays;
import java.util.List;

/**
 * Ψ for each link as a staircase: the sender's levels at which the link's rate rises. A link's
 * steps are worked out when it first needs them, and ascend by level.
 *
 * <p>Each step belongs to an <i>option</i>, a numbered pair of sender and level. No other level can
 * be a node's best in S2, since it would cost more and earn no more.
 */
public final class RateSteps {
  private static final int END = -1;

  /** By column, counted from 1; column 0 stands for no rate at all. */
  final double[] rates;

  /** Keeps the compiler from dropping reads that only fill the cache. */
  int fetched;

  private final LinkModel model;
  private final CandidateLinks links;

  /** Pairs of option and column. Each link's pairs are followed by {@code END}. */
  private final IntList steps = new IntList();

  /** By link; 0 until known. */
  private final int[] firstStep;

  private final IntList optionLevel = new IntList();
  private final IntList[] optionsOf;

  public RateSteps(LinkModel model, CandidateLinks links) {
    this.model = model;
    this.links = links;
    List<Double> columns = model.network().radio().rates();
    rates = new double[columns.size() + 1];
    Arrays.setAll(rates, column -> column == 0 ? 0 : columns.get(column - 1));
    firstStep = new int[links.count()];
    optionsOf = new IntList[model.size()];
    Arrays.setAll(optionsOf, node -> new IntList());
    steps.add(END);
  }

  private int first(int link) {
    if (firstStep[link] == 0) {
      measure(link);
    }
    return firstStep[link];
  }

  /** The first step of each link in a list. Each loop's cache misses overlap. */
  void firstOfEach(int[] list, int count, int[] firsts) {
    for (int i = 0; i < count; i++) {
      firsts[i] = firstStep[list[i]];
    }
    int read = 0;
    for (int i = 0; i < count; i++) {
      read += option(firsts[i]);
    }
    fetched = read;
    for (int i = 0; i < count; i++) {
      if (firsts[i] == 0) {
        firsts[i] = first(list[i]);
      }
    }
  }

  int next(int step) {
    return step + 2;
  }

  boolean exists(int step) {
    return option(step) != END;
  }

  int option(int step) {
    return steps.get(step);
  }

  int column(int step) {
    return steps.get(step + 1);
  }

  int optionCount() {
    return optionLevel.size();
  }

  /** A node's options so far, ascending by level. */
  public IntList options(int node) {
    return optionsOf[node];
  }

  public int levelOf(int option) {
    return optionLevel.get(option);
  }

  /** The highest column that a link carries when its sender is at this level. */
  int columnAt(int link, int senderLevel) {
    int column = 0;
    for (int at = first(link); exists(at) && levelOf(option(at)) <= senderLevel; at = next(at)) {
      column = column(at);
    }
    return column;
  }

  private void measure(int link) {
    firstStep[link] = steps.size();
    int sender = links.sender(link);
    double distance = model.network().effectiveDistance(sender, links.receiver(link));
    int previous = 0;
    for (int column = 1; column < rates.length; column++) {
      int level = model.levels().toReach(distance, column - 1);
      if (level == model.levels().count()) {
        break;
      }
      if (level == previous) {
        steps.pop();
      } else {
        steps.add(optionFor(sender, level));
      }
      steps.add(column);
      previous = level;
    }
    steps.add(END);
  }

  private int optionFor(int node, int level) {
    IntList options = optionsOf[node];
    int low = 0;
    for (int high = options.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (levelOf(options.get(middle)) < level) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    if (low == options.size() || levelOf(options.get(low)) != level) {
      options.insert(low, optionLevel.size());
      optionLevel.add(level);
    }
    return options.get(low);
  }
}
