package greencast.solver.lgr;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import greencast.model.Instance;
import greencast.model.Layout;
import greencast.model.Network;
import greencast.model.Radii;
import greencast.model.Radio;
import greencast.solver.Context;
import greencast.solver.Result;
import greencast.solver.Runner;
import greencast.solver.Settings;
import greencast.solver.lgr.sparse.MultiplierRow;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MinStepTest {
  private static final Instance INSTANCE =
      Instance.ofGroup(
          Network.of(Layout.random(60, 6, 1), Radio.wimax(), Radii.CONFIGURABLE, 3), 60, 20);

  private static List<Double> multipliers(LgrLoop loop) {
    MultiplierRow row = loop.mu.row(1);
    return IntStream.range(0, row.size()).mapToObj(row::value).toList();
  }

  @Test
  void aStepThatStartsTooSmallGivesTheHeuristicAlone() {
    Runner runner = new Runner(INSTANCE, Settings.defaults().withStep(1).withMinStep(1.5), 1);
    Result frozen = runner.run("lgr");
    assertEquals(runner.run("lgr-mu0").power(), frozen.power());
    assertEquals(List.of(0.0, 1000), List.of(frozen.lowerBound(), frozen.iterations()));
  }

  @Test
  void theMultipliersFollowThePaperAndThenStay() {
    LgrLoop paper = Lgr.paper().start(INSTANCE, Context.of(Settings.defaults(), 1));
    LgrLoop cut = Lgr.paper().start(INSTANCE, Context.of(Settings.defaults().withMinStep(0.3), 1));
    // Three halvings take 2 below 0.3, and each needs 30 iterations.
    for (int i = 0; i < 90; i++) {
      assertEquals(paper.iterate(), cut.iterate());
    }
    assertEquals(multipliers(paper), multipliers(cut));
    IntStream.range(0, 600).forEach(i -> cut.iterate());
    List<Double> kept = multipliers(cut);
    IntStream.range(0, 50).forEach(i -> cut.iterate());
    assertEquals(kept, multipliers(cut));
    assertNotEquals(multipliers(paper), kept);
  }
}
