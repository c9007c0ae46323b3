package greencast.solver.lgr;

import greencast.model.Levels;
import greencast.model.LinkModel;
import greencast.solver.search.IntList;
import java.util.Arrays;

/**
 * Subproblem S2: each node takes the level that minimises Π(r) − Σ μ Ψ(r, d) over its links and all
 * destinations. It is told each change to a multiplier and keeps running sums.
 */
final class S2 {
  /** One node's sums, at each level where Ψ rises on a link that has had a multiplier. */
  private static final class Sums {
    int[] level = new int[0];

    /** The rise at this level of Σ μ Ψ. */
    double[] reward = new double[0];

    /** The rise at this level of Σ Ψ², over the positive multipliers. */
    double[] squares = new double[0];

    int size;

    int placeOf(int wanted) {
      int at = Arrays.binarySearch(level, 0, size, wanted);
      return at >= 0 ? at : insert(-at - 1, wanted);
    }

    private int insert(int at, int wanted) {
      if (size == level.length) {
        level = Arrays.copyOf(level, 2 * size + 1);
        reward = Arrays.copyOf(reward, level.length);
        squares = Arrays.copyOf(squares, level.length);
      }
      System.arraycopy(level, at, level, at + 1, size - at);
      System.arraycopy(reward, at, reward, at + 1, size - at);
      System.arraycopy(squares, at, squares, at + 1, size - at);
      level[at] = wanted;
      reward[at] = 0;
      squares[at] = 0;
      size++;
      return at;
    }
  }

  private final Levels levels;
  private final int[] sender;
  private final RateSteps steps;
  private final Sums[] sums;
  private final int[] chosen;
  private double squaredRates;

  // Changes gathered by link, since many destinations change the same one.
  private final IntList changed = new IntList();
  private final double[] sumChange;
  private final int[] countChange;

  S2(LinkModel model, CandidateLinks links) {
    levels = model.levels();
    sender = links.sender;
    steps = new RateSteps(model, links);
    sums = new Sums[model.size()];
    Arrays.setAll(sums, node -> new Sums());
    chosen = new int[model.size()];
    sumChange = new double[links.count()];
    countChange = new int[links.count()];
  }

  /** Notes that one destination's multiplier on a link went from one value to another. */
  void changed(int link, double before, double after) {
    if (sumChange[link] == 0) {
      changed.add(link);
    }
    sumChange[link] += after - before;
    countChange[link] += (after > 0 ? 1 : 0) - (before > 0 ? 1 : 0);
  }

  /** Returns the objective. */
  double solve() {
    while (!changed.isEmpty()) {
      absorb(changed.pop());
    }
    double objective = 0;
    squaredRates = 0;
    for (int node = 0; node < chosen.length; node++) {
      objective += choose(node);
    }
    return objective;
  }

  private void absorb(int link) {
    Sums of = sums[sender[link]];
    double below = 0;
    for (int step = steps.first(link); steps.exists(step); step = steps.next(step)) {
      int at = of.placeOf(steps.level(step));
      double rate = steps.rate(step);
      of.reward[at] += sumChange[link] * (rate - below);
      of.squares[at] += countChange[link] * (rate * rate - below * below);
      below = rate;
    }
    sumChange[link] = 0;
    countChange[link] = 0;
  }

  private double choose(int node) {
    Sums of = sums[node];
    double least = 0;
    double squaresAtLeast = 0;
    double reward = 0;
    double squares = 0;
    chosen[node] = 0;
    for (int at = 0; at < of.size; at++) {
      reward += of.reward[at];
      squares += of.squares[at];
      if (levels.power(of.level[at]) - reward < least) {
        least = levels.power(of.level[at]) - reward;
        squaresAtLeast = squares;
        chosen[node] = of.level[at];
      }
    }
    squaredRates += squaresAtLeast;
    return least;
  }

  /** Ψ on a link at its sender's chosen level. */
  double psi(int link) {
    int level = chosen[sender[link]];
    return level == 0 ? 0 : steps.psi(link, level);
  }

  /** The sum of Ψ² over all positive multipliers, at the chosen levels. */
  double squaredRates() {
    return squaredRates;
  }
}
