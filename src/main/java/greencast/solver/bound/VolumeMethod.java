package greencast.solver.bound;

import greencast.solver.search.WorkBudget;
import java.util.Arrays;
import java.util.function.DoubleConsumer;

/** Maximises the Lagrangian of a pool's cuts by the volume algorithm. */
final class VolumeMethod {
  private static final int MAX_ITERATIONS = 400;

  private static final double RETREAT = 0.5;
  private final SendOptions options;
  private final CutPool pool;
  private final WorkBudget effort;

  /** By option, and one more: where its cuts start in {@link #cutsOfOption}. */
  private final int[] firstCut;

  private final int[] cutsOfOption;
  private final double[] load;
  private final int[] subgradient;

  VolumeMethod(SendOptions options, CutPool pool, WorkBudget effort) {
    this.options = options;
    this.pool = pool;
    this.effort = effort;
    load = new double[options.count()];
    subgradient = new int[pool.size()];
    firstCut = new int[options.count() + 1];
    for (int cut = 0; cut < pool.size(); cut++) {
      for (int option : pool.get(cut).options) {
        firstCut[option]++;
      }
    }
    for (int option = 1; option < firstCut.length; option++) {
      firstCut[option] += firstCut[option - 1];
    }
    cutsOfOption = new int[firstCut[options.count()]];
    for (int cut = 0; cut < pool.size(); cut++) {
      for (int option : pool.get(cut).options) {
        cutsOfOption[--firstCut[option]] = cut;
      }
    }
    effort.spend(4L * cutsOfOption.length);
  }

  /** Leaves the best multipliers in the pool, and returns their bound. Interim bounds hold too. */
  double maximise(double upper, DoubleConsumer interim) {
    double[] best = new double[pool.size()];
    Arrays.setAll(best, cut -> pool.get(cut).multiplier);
    double start = lagrangian(best);
    interim.accept(start);
    // Ascent ends on a kink from which no averaged direction leads up, so step back from it.
    Arrays.setAll(best, cut -> RETREAT * best[cut]);
    double bound = lagrangian(best);
    double[] direction = Arrays.stream(subgradient).asDoubleStream().toArray();
    double[] trial = new double[best.length];
    VolumeState state = new VolumeState(best, bound, direction);
    long deadline = effort.deadline(3);
    for (int i = 0; i < MAX_ITERATIONS && !state.hasStalled() && !effort.isPast(deadline); i++) {
      double norm = squaredNorm(direction, best);
      if (norm == 0 || Bounds.atMostWithinTolerance(upper, options.levels.roundUp(state.bound))) {
        break;
      }
      double length = state.step * (upper - state.bound) / norm;
      for (int cut = 0; cut < best.length; cut++) {
        double moved = best[cut] + length * direction[cut];
        trial[cut] = moved > 0 ? Math.min(moved, upper) : 0;
      }
      state.learn(trial, lagrangian(trial), subgradient);
      interim.accept(state.bound);
    }
    for (int cut = 0; cut < best.length; cut++) {
      pool.get(cut).multiplier = best[cut];
    }
    return Math.max(start, state.bound);
  }

  private static double squaredNorm(double[] direction, double[] at) {
    double norm = 0;
    for (int cut = 0; cut < at.length; cut++) {
      norm += at[cut] > 0 || direction[cut] > 0 ? direction[cut] * direction[cut] : 0;
    }
    return norm;
  }

  /** Σ multipliers + Σ over nodes of min(0, power − load); also sets the subgradient. */
  private double lagrangian(double[] multipliers) {
    Arrays.fill(load, 0);
    Arrays.fill(subgradient, 1);
    double value = 0;
    long steps = 8L * multipliers.length + 2L * load.length;
    for (int cut = 0; cut < multipliers.length; cut++) {
      double multiplier = multipliers[cut];
      if (multiplier > 0) {
        value += multiplier;
        int[] named = pool.get(cut).options;
        for (int option : named) {
          load[option] += multiplier;
        }
        steps += named.length;
      }
    }
    effort.spend(steps);
    for (int node = 0; node < options.nodes(); node++) {
      value += chooseOption(node);
    }
    return value;
  }

  private double chooseOption(int node) {
    int count = options.levels.count(node);
    int firstLevel = options.levels.first[node];
    double[] power = options.levels.power;
    double least = 0;
    int from = 0;
    int to = 0;
    for (int feed = options.first[node]; feed < options.first[node + 1]; feed += count) {
      double total = 0;
      for (int rank = 0; rank < count; rank++) {
        total += load[feed + rank];
        if (power[firstLevel + rank] - total < least) {
          least = power[firstLevel + rank] - total;
          from = feed;
          to = feed + rank + 1;
        }
      }
    }
    for (int at = firstCut[from]; at < firstCut[to]; at++) {
      subgradient[cutsOfOption[at]]--;
    }
    effort.spend(firstCut[to] - firstCut[from]);
    return least;
  }
}
