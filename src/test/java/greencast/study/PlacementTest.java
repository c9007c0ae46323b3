package greencast.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import greencast.Cells;
import greencast.model.Layout;
import greencast.model.Radio;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class PlacementTest {
  @Test
  void aLatticeHasOneNodeNearEachSite() {
    Layout layout = Placement.layout("lattice", 100, 10, 1);
    Set<Integer> sites = new HashSet<>();
    for (int node = 0; node < 100; node++) {
      assertTrue(sites.add(10 * (int) layout.x(node) + (int) layout.y(node)));
      assertEquals(0.5, layout.x(node) % 1, 0.25);
    }
  }

  /** Two uniform points of a unit square lie within 0.1 of each other with chance 0.0288. */
  @Test
  void clustersAreCrowdedNestedAndInsideTheSquare() {
    Layout layout = Placement.layout("clusters:8", 400, 1, 1);
    long near =
        IntStream.range(0, 400 * 400)
            .filter(
                pair -> pair / 400 != pair % 400 && layout.distance(pair / 400, pair % 400) < 0.1)
            .count();
    assertTrue(near > 1.5 * 0.0288 * 400 * 399, near + " near pairs");
    assertTrue(
        IntStream.range(0, 400)
            .allMatch(
                node ->
                    Math.abs(layout.x(node) - 0.5) <= 0.5
                        && Math.abs(layout.y(node) - 0.5) <= 0.5));
    assertEquals(layout.x(9), Placement.layout("clusters:8", 10, 1, 1).x(9));
  }

  @Test
  void theSourceIsAnywhereAlike() {
    for (String spec : List.of("lattice", "clusters:3")) {
      assertEquals(
          0.5,
          LongStream.range(0, 2000)
              .mapToDouble(seed -> Placement.layout(spec, 7, 1, seed).y(0))
              .average()
              .orElseThrow(),
          0.025,
          spec);
    }
  }

  @Test
  void mixedDemandsAreTheRatesUpToTheBandwidthInEqualShares() {
    Cell cell = Cells.of(10.0, 5000, 4001, 25, "wimax", "fixed", 3).with(Axis.DEMANDS, "mixed");
    Map<Double, Long> counts =
        Arrays.stream(Demands.of(cell, Radio.wimax(), 1))
            .boxed()
            .collect(Collectors.groupingBy(demand -> demand, Collectors.counting()));
    assertEquals(Set.of(0.0, 2.0, 5.0, 10.0, 20.0), counts.keySet());
    counts.values().forEach(count -> assertEquals(1000.0, count, 100));
  }
}
