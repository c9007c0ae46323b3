package greencast.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import greencast.stats.Sensitivity;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class HighlightsTest {
  @Test
  void meanSharesDoNotPassTheWholeWhereAnAlgorithmLacksAnAxis() {
    List<Sensitivity> rows =
        List.of(
            share("lgr", "bandwidth", 0.5),
            share("lgr", "nodes", 0.5),
            share("rmlu", "bandwidth", null),
            share("rmlu", "nodes", 1.0));
    assertEquals(
        Map.of("bandwidth", 0.25, "nodes", 0.75),
        Highlights.meanShares(rows, Sensitivity.LOG_POWER));
  }

  private static Sensitivity share(String algorithm, String axis, Double share) {
    return new Sensitivity(
        Sensitivity.LOG_POWER,
        null,
        algorithm,
        axis,
        share,
        share,
        null,
        null,
        null,
        null,
        4,
        1,
        null);
  }
}
