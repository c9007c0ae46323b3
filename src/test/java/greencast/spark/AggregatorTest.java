package greencast.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import greencast.Cells;
import greencast.solver.Status;
import greencast.stats.Aggregates;
import greencast.stats.Feasibility;
import greencast.stats.Superiority;
import greencast.study.Cell;
import greencast.study.Run;
import java.util.List;
import org.junit.jupiter.api.Test;

class AggregatorTest {
  private static final Cell SOME = Cells.of(10.0, 20, 5, 2, "wimax", "fixed", 3);
  private static final Cell NONE = Cells.of(10.0, 20, 5, 75, "wimax", "fixed", 3);

  private final PackedRuns runs = new PackedRuns();

  /** One outcome for each seed: a power, or the status that has none. */
  private void add(Cell cell, String algorithm, Object... outcomes) {
    for (int seed = outcomes.length - 1; seed >= 0; seed--) {
      Status status = outcomes[seed] instanceof Status given ? given : Status.FEASIBLE;
      Double power = outcomes[seed] instanceof Integer given ? Double.valueOf(given) : null;
      runs.add(
          new Run(cell, seed, algorithm, status, power, null, null, null, null, null, 0, 0, null));
    }
  }

  @Test
  void aHandComputedExampleWithMissingPairsAndACellWithNone() {
    add(NONE, "rmip", Status.INFEASIBLE, Status.INFEASIBLE);
    add(NONE, "lgr", Status.INFEASIBLE, Status.INFEASIBLE);
    add(SOME, "lgr", 100, 200, 300, 400, 999, Status.TIMEOUT, Status.INFEASIBLE);
    add(SOME, "rmip", 150, 300, 300, 380, Status.NOT_FOUND, 5000, Status.INFEASIBLE);
    add(SOME, "lgr-plus", 80);
    Aggregates tables;
    try (Sessions sessions = new Sessions("local[2]")) {
      tables =
          Aggregator.of(
              sessions.start("test"), runs, List.of(), List.of("lgr", "rmip", "lgr-plus"));
    }

    // Four pairs: 1130 against 1000. The differences 50, 100 and -20 rank 2, 3 and 1, and two of
    // the eight signings have a negative sum of 1 or less.
    Superiority ratio = tables.superiority().get(0);
    assertEquals(
        new Superiority(SOME, "lgr", "rmip", 4, 13.0, ratio.ciLow(), ratio.ciHigh(), 0.5, 2, 1, 1),
        ratio);
    // Of the 256 resamples, the 7th lowest ratio is -2.86 and the 7th highest is 50.
    assertEquals(-2.86, ratio.ciLow(), 1.2);
    assertEquals(50, ratio.ciHigh(), 1e-9);
    assertEquals(
        List.of(
            new Superiority(SOME, "lgr", "lgr-plus", 1, -20.0, null, null, 1.0, 0, 0, 1),
            new Superiority(SOME, "lgr-plus", "lgr", 1, 25.0, null, null, 1.0, 1, 0, 0),
            new Superiority(SOME, "lgr-plus", "rmip", 1, 87.5, null, null, 1.0, 1, 0, 0),
            new Superiority(NONE, "lgr", "rmip", 0, null, null, null, null, 0, 0, 0)),
        tables.superiority().subList(1, 5));
    assertEquals(5, tables.superiority().size());

    Feasibility lgr = tables.feasibility().get(0);
    assertEquals(
        new Feasibility(SOME, "lgr", 7, 6, 5, 1, 5.0 / 7, 5.0 / 6, lgr.ciLow(), lgr.ciHigh()), lgr);
    assertEquals(0.3589, lgr.ciLow(), 1e-4);
    assertEquals(0.9178, lgr.ciHigh(), 1e-4);
    Feasibility hopeless = tables.feasibility().get(4);
    assertEquals(0, hopeless.rate());
    assertNull(hopeless.rateIfSolvable());
  }
}
