package greencast.solver.lgr;

import greencast.model.index.Levels;
import greencast.model.index.LinkModel;
import greencast.solver.search.IntList;
import java.util.Arrays;

/**
 * Subproblem S2: each node takes the level that minimises Π(r) − Σ μ Ψ(r, d) over its links and all
 * destinations. It keeps running sums, and looks only at the links whose multipliers changed.
 */
final class S2 {
  final CarriedRates carried;

  private final Levels levels;
  private final CandidateLinks links;
  private final RateSteps steps;
  private final NetChanges changes;
  private final int[] chosen;

  /** By option, side by side: its rise in Σ μ Ψ, and in Σ Ψ² over the positive multipliers. */
  private double[] rises = new double[0];

  /** For each link that changed, its first step. */
  private int[] firstSteps = new int[0];

  private double squaredRates;

  S2(LinkModel model, CandidateLinks links) {
    this.links = links;
    levels = model.levels();
    steps = new RateSteps(model, links);
    changes = new NetChanges(links.count());
    chosen = new int[model.size()];
    carried = new CarriedRates(links.count(), steps.rates);
  }

  /** Returns the objective, given what has changed since the last call. */
  double solve(StepLog log) {
    changes.sum(log);
    if (firstSteps.length < changes.count) {
      firstSteps = new int[changes.links.length];
    }
    steps.firstOfEach(changes.links, changes.count, firstSteps);
    makeRoom();
    for (int i = 0; i < changes.count; i++) {
      absorb(changes.links[i], firstSteps[i]);
    }
    double objective = 0;
    squaredRates = 0;
    for (int node = 0; node < chosen.length; node++) {
      objective += choose(node);
    }
    return objective;
  }

  private void absorb(int link, int firstStep) {
    double amount = changes.amount(link);
    double positives = changes.positives(link);
    double below = 0;
    for (int step = firstStep; steps.exists(step); step = steps.next(step)) {
      double rate = steps.rates[steps.column(step)];
      rises[2 * steps.option(step)] += amount * (rate - below);
      rises[2 * steps.option(step) + 1] += positives * (rate * rate - below * below);
      below = rate;
    }
    changes.clear(link);
  }

  private void makeRoom() {
    if (rises.length < 2 * steps.optionCount()) {
      rises = Arrays.copyOf(rises, 3 * steps.optionCount());
    }
  }

  private double choose(int node) {
    IntList options = steps.options(node);
    double least = 0;
    double squaresAtLeast = 0;
    double reward = 0;
    double squares = 0;
    int best = 0;
    for (int i = 0; i < options.size(); i++) {
      int option = options.get(i);
      reward += rises[2 * option];
      squares += rises[2 * option + 1];
      if (levels.power(steps.levelOf(option)) - reward < least) {
        best = steps.levelOf(option);
        least = levels.power(best) - reward;
        squaresAtLeast = squares;
      }
    }
    if (best != chosen[node]) {
      setLevel(node, best);
    }
    squaredRates += squaresAtLeast;
    return least;
  }

  private void setLevel(int node, int level) {
    chosen[node] = level;
    int spot = links.spotOf[node];
    for (CandidateLinks.Tier tier : links.tiers) {
      for (int at = tier.firstOut[spot]; at < tier.firstOut[spot + 1]; at++) {
        int link = tier.outLink[at];
        carried.set(link, level == 0 ? 0 : steps.columnAt(link, level));
      }
    }
    makeRoom();
  }

  int level(int node) {
    return chosen[node];
  }

  /** The sum of Ψ² over all positive multipliers, at the chosen levels. */
  double squaredRates() {
    return squaredRates;
  }
}
