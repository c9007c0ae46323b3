package greencast.solver;

import greencast.model.Solution;
import org.jspecify.annotations.Nullable;

/**
 * What a solver claims, before it is verified.
 *
 * @param solution null if it found none
 * @param lowerBound the solver's own bound on the optimum, or null if it has none
 * @param iterations the iterations or moves that it made, or 0 if it does not iterate
 */
public record Answer(@Nullable Solution solution, @Nullable Double lowerBound, int iterations) {
  public static Answer of(Solution solution) {
    return new Answer(solution, null, 0);
  }

  public static Answer notFound() {
    return new Answer(null, null, 0);
  }
}
