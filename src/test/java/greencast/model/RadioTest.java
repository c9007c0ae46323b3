package greencast.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import greencast.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RadioTest {
  /** The paper's own examples, then interpolation by hand. */
  @ParameterizedTest
  @CsvSource({"3,10,1.3", "4,10,2", "5,75,0.5", "5,11,2", "5,0.1,5", "4.5,30,1.15", "1,5,0.6"})
  void wimaxReach(double radius, double demand, double reach) {
    assertEquals(reach, Radio.wimax().reach(radius, Radio.wimax().column(demand), 3), 1e-12);
  }

  /**
   * The paper: at alpha 3, 64-QAM decodes within half the radius, taking 9 dB for a factor of 8.
   */
  @Test
  void qamReach() {
    assertEquals(2, Radio.qam().reach(4, Radio.qam().column(6), 3), 0.005);
    assertEquals(4 / Math.pow(10, 0.2), Radio.qam().reach(4, 1, 2), 1e-12);
    assertEquals(4, Radio.qam().reach(4, 0, 3));
  }

  @Test
  void aDemandAboveTheLastRateIsRefusedExceptByADisc() {
    assertThrows(BadInputException.class, () -> Radio.wimax().column(75.1));
    assertEquals(1e6, Radio.disc().reach(1e6, Radio.disc().column(1e9), 3));
  }

  @Test
  void aDistanceEqualToTheReachIsServedDespiteRounding() {
    Network network =
        Network.of(
            Samples.layout(0.1, 0, 0.4, 0, 0.400001, 0), Radio.wimax(), Radii.CONFIGURABLE, 3);
    assertTrue(network.distance(0, 1) > 0.3);
    assertTrue(network.carries(0, 1, 4, 75));
    assertFalse(network.carries(0, 2, 4, 75));
  }

  @Test
  void granularities() {
    Radio wimax = Radio.wimax();
    assertArrayEquals(new double[] {5}, Radii.FIXED.values(wimax, 0));
    assertArrayEquals(new double[] {2, 3, 4, 5}, Radii.parse(" Configurable").values(wimax, 0));
    assertArrayEquals(new double[] {1.1, 2.2, 3.3, 4.4}, Radii.parse("step:1.1").values(wimax, 0));
    assertEquals(5, Radii.parse("step:0.1").values(wimax, 0)[49]);
    assertArrayEquals(new double[] {4, 8, 12}, Radii.parse("step:4").values(Radio.disc(), 9));
    assertEquals("2,3.5", Radii.parse("3.50, 2,2").toString());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "step:0", "step:6", "step:1e-9", "2,6", "-1", "2,,3", "NaN", "coarse"})
  void badRadiiAreRefused(String spec) {
    assertThrows(BadInputException.class, () -> Radii.parse(spec).checkedFor(Radio.wimax()));
  }
}
