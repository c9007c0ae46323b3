package greencast.stats;

import static org.junit.jupiter.api.Assertions.assertEquals;

import greencast.study.Cell;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StatisticsTest {
  private static double wilcoxon(double... differences) {
    PairSums sums = new PairSums();
    Arrays.stream(differences).forEach(difference -> sums.add(1000, 1000 + difference, false));
    return sums.row(Cell.EMPTY, "a", "b").pValue();
  }

  /** Newcombe (1998), Table II, method 3. */
  @Test
  void wilsonIntervals() {
    assertEquals(0.2553, Statistics.wilson(81, 263).low(), 5e-5);
    assertEquals(0.3662, Statistics.wilson(81, 263).high(), 5e-5);
    assertEquals(0, Statistics.wilson(0, 20).low());
    assertEquals(0.1611, Statistics.wilson(0, 20).high(), 5e-5);
    assertEquals(0.5 - 1.96 / 2000, Statistics.wilson(500_000, 1_000_000).low(), 1e-7);
  }

  @Test
  void exactWilcoxonByCountingSigns() {
    assertEquals(2.0 / 32, wilcoxon(1, 2, 3, 4, 5));
    assertEquals(2.0 / 32, wilcoxon(125, 125, 0, 125, 250, 0, 125));
    // Ranks 1.5, 1.5, 3, 4: three of the 16 signings have a negative sum of 1.5 or less.
    assertEquals(2 * 3.0 / 16, wilcoxon(-1, 1, 2, 3));
    assertEquals(1, wilcoxon(0, 0, 1e-10));
  }

  /** From SciPy's wilcoxon(d, method="asymptotic"). */
  @Test
  void normalWilcoxonWithTies() {
    assertEquals(
        0.006381422680529875,
        wilcoxon(IntStream.range(0, 90).mapToDouble(i -> i * 7 % 11 - 4).toArray()),
        1e-12);
  }
}
