package greencast.solver.exact;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The plans that keep to some arcs and in which some nodes send, with a start for their bound. */
final class Subproblem {
  /** Of the whole problem's arcs. */
  final BitSet arcs;

  final BitSet sending;
  final List<Cut> cuts;
  final double[] multipliers;
  final double temperature;
  final double bound;

  /** The choice that made it, or null for the whole problem. */
  final Branching.@Nullable Choice choice;

  Subproblem(
      BitSet arcs,
      BitSet sending,
      List<Cut> cuts,
      double[] multipliers,
      double temperature,
      double bound,
      Branching.@Nullable Choice choice) {
    this.arcs = arcs;
    this.sending = sending;
    this.cuts = cuts;
    this.multipliers = multipliers;
    this.temperature = temperature;
    this.bound = bound;
    this.choice = choice;
  }
}
