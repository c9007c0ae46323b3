package greencast.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class LayoutTest {
  @Test
  void theGeneratorIsTheJdksSplitMix64() {
    SeededRandom ours = new SeededRandom(42);
    SplittableRandom theirs = new SplittableRandom(42);
    for (int i = 0; i < 100; i++) {
      assertEquals(theirs.nextLong(), ours.nextLong());
    }
  }

  /** Stored studies are extended by their seeds, so these must never change. From Python. */
  @Test
  void seedOneStartsWhereItAlwaysHas() {
    Layout layout = Layout.random(2, 10, 1);
    assertEquals(0.40006477610704083, layout.x(0));
    assertEquals(3.8345404402257643, layout.y(1));
  }

  @Test
  void aSmallerNetworkIsTheStartOfALargerOne() {
    assertEquals(Layout.random(500, 10, 7).y(19), Layout.random(20, 10, 7).y(19));
    assertNotEquals(Layout.random(20, 10, 8).y(19), Layout.random(20, 10, 7).y(19));
  }

  @Test
  void greatCirclesAndHeights() {
    Layout globe =
        Layout.geographic(
            List.of("a", "b", "pole", "above"),
            new double[] {179.5, -179.5, 12, 179.5},
            new double[] {0, 0, 90, 0},
            new double[] {0, 0, 0, 0.25},
            LengthUnit.KILOMETRE);
    assertEquals(6371.0088 * Math.PI / 180, globe.distance(0, 1), 1e-9);
    assertEquals(6371.0088 * Math.PI / 2, globe.distance(0, 2), 1e-9);
    assertEquals(0.25, globe.distance(0, 3));
    Layout box =
        Layout.cartesian(
            List.of("a", "b"), new double[] {0, 2}, new double[] {0, 3}, new double[] {0, 6});
    assertEquals(7, box.distance(0, 1));
  }
}
