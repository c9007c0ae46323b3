package greencast.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;

import greencast.Samples;
import greencast.model.Instance;
import greencast.model.Network;
import greencast.model.Radii;
import greencast.model.Radio;
import greencast.solver.Settings.Ties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TiesTest {
  private static final int SEEDS = 400;

  /**
   * Links of 20 Mbps are up to 2 miles long, and cost 125. Nodes 3 and 4 are equally good relays to
   * destination 1, but only node 3 reaches destination 2 as well.
   */
  private final Instance fork =
      Instance.ofGroup(
          Network.of(
              Samples.layout(0, 0, 3, 0, 1.5, 2.4, 1.5, 0.5, 1.5, -0.5),
              Radio.wimax(),
              Radii.FIXED,
              3),
          3,
          20);

  private int seedsThatUseBothRelays(String algorithm, Ties ties) {
    Settings settings = Settings.defaults().withIterations(1).withTies(ties);
    int count = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      count += new Runner(fork, settings, seed).run(algorithm).power() == 3 * 125 ? 1 : 0;
    }
    return count;
  }

  /** Half the seeds route to destination 1 first, and with no preference half of those take 4. */
  @ParameterizedTest
  @ValueSource(strings = {"lgr", "lgr-mu0", "rmlu", "rmlimst", "rmip", "rmip3s", "rompb"})
  void onlyGainPrefersTheRelayThatReachesMoreDestinations(String algorithm) {
    assertEquals(0, seedsThatUseBothRelays(algorithm, Ties.GAIN));
    double deviation = Math.sqrt(SEEDS * 0.25 * 0.75);
    assertEquals(SEEDS / 4.0, seedsThatUseBothRelays(algorithm, Ties.PLAIN), 3.5 * deviation);
  }

  @Test
  void lgrPlusLgrLiteralAndTheBoundIgnoreTheSetting() {
    Settings gain = Settings.defaults().withIterations(3).withMoves(20);
    for (int seed = 0; seed < 20; seed++) {
      Runner one = new Runner(Samples.any(seed, 30), gain, seed);
      Runner other = new Runner(Samples.any(seed, 30), gain.withTies(Ties.PLAIN), seed);
      for (String algorithm : new String[] {"lgr-plus", "lgr-literal"}) {
        Result expected = one.run(algorithm);
        Result actual = other.run(algorithm);
        assertEquals(expected.power(), actual.power());
        assertEquals(expected.bestBound(), actual.bestBound());
      }
    }
  }
}
