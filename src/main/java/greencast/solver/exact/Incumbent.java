package greencast.solver.exact;

import greencast.model.Solution;
import greencast.model.index.LinkModel;
import greencast.solver.Context;
import greencast.solver.search.Connector;
import greencast.solver.search.Plan;
import greencast.solver.search.Reducer;
import java.util.Arrays;
import org.apache.commons.math3.util.ArithmeticUtils;

/** The best plan so far, and what a better one may cost. */
final class Incumbent {
  /** Powers such as 2.5³ are whole multiples of this. */
  private static final double FINEST_UNIT = 0x1.0p-12;

  /** What a bound's rounding errors are allowed, as a share of the power. */
  private static final double ROUNDING = 1e-9;

  /** Plans whose powers differ by a smaller share are equally good. The runner allows more. */
  private static final double TIE = 1e-11;

  private final LinkModel model;
  private final Plan plan;
  private final Connector connector;
  private final Reducer reducer;

  /** Every power is a whole multiple of this; 0 if nothing so coarse is known. */
  private final double unit;

  private Solution best;

  Incumbent(Transmissions all, Solution start, Context context) {
    model = all.model;
    plan = new Plan(model);
    connector = new Connector(plan);
    reducer = new Reducer(plan, context);
    unit = commonUnit(all.power);
    best = start;
  }

  private static double commonUnit(double[] powers) {
    if (powers.length > 0 && Arrays.stream(powers).allMatch(power -> power == powers[0])) {
      return powers[0];
    }
    long divisor = 0;
    for (double power : powers) {
      double multiple = power / FINEST_UNIT;
      if (multiple != Math.rint(multiple) || multiple > 0x1.0p53) {
        return 0;
      }
      divisor = ArithmeticUtils.gcd(divisor, (long) multiple);
    }
    return divisor * FINEST_UNIT;
  }

  Solution solution() {
    return best;
  }

  double power() {
    return best.power();
  }

  /** A bound above this rules out a better plan. */
  double cutoff() {
    return Math.min(power() * (1 - TIE), power() * (1 + ROUNDING) - unit);
  }

  /** Raises a bound to the next total that the powers can have, erring low. */
  double roundUp(double bound) {
    double safe = Math.max(0, bound - ROUNDING * power());
    return Math.min(power(), unit == 0 ? safe : unit * Math.ceil(safe / unit));
  }

  /** Completes these levels to a plan, and keeps that if it is better. */
  void offer(int[] levels) {
    plan.setLevels(levels);
    for (int tier = model.tiers() - 1; tier >= 0; tier--) {
      for (int destination : model.destinations()) {
        if (model.tierOf(destination) == tier && !plan.isServed(tier, destination)) {
          connector.connect(destination, tier, Connector.ANY_RELAY);
        }
      }
    }
    reducer.sweep(plan.trimmedLevels());
    if (plan.power() <= cutoff()) {
      best = plan.solution();
    }
  }
}
