package greencast.solver.lgr;

import greencast.solver.search.Penalties;

/** The factors (1 + μ) that PA puts on links when it routes one destination. */
interface LinkFactors {
  LinkFactors NONE = (destination, penalties) -> {};

  /** Replaces the penalties by this destination's. */
  void load(int destination, Penalties penalties);
}
