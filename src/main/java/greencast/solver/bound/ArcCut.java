package greencast.solver.bound;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A set of transmissions that holds all those that reach one destination. Its route enters the set
 * by an arc of the destination's tier or a higher one.
 */
final class ArcCut {
  /** In ascending order, and without the root. */
  final int[] members;

  final int tier;

  /** The destination's place in an order that keeps near nodes together. */
  final int place;

  double multiplier;

  /** The {@link WorkingArcs} that enter it. */
  int[] entering = {};

  ArcCut(int[] members, int tier, int place) {
    this.members = members;
    this.tier = tier;
    this.place = place;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ArcCut that
        && tier == that.tier
        && Arrays.equals(members, that.members);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(members);
  }
}
