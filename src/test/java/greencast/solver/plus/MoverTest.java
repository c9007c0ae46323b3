package greencast.solver.plus;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import greencast.Samples;
import greencast.model.Instance;
import greencast.model.SeededRandom;
import greencast.model.index.LinkModel;
import greencast.solver.Context;
import greencast.solver.Settings;
import greencast.solver.search.Greedy;
import greencast.solver.search.Plan;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class MoverTest {
  /** The incremental state against a flood from scratch, with moves that go uphill freely. */
  @Property(seed = "1", tries = 200)
  void everyMoveLeavesAllServedAndEveryRollBackIsExact(@ForAll long seed) {
    Instance instance = Samples.any(seed, 60);
    Assume.that(instance.unreachable().length == 0);
    LinkModel model = instance.links();
    Plan plan = Greedy.plan(model, Context.of(Settings.defaults(), seed));
    SeededRandom random = SeededRandom.of(seed, "test");
    Draft draft = new Draft(plan, random);
    Ledger ledger = draft.ledger;
    Mover mover = new Mover(draft, random);
    int[] committed = ledger.level.clone();
    for (int move = 1; move <= 300; move++) {
      double limit = ledger.power() * (1 + 0.2 * random.nextDouble());
      mover.move(ledger.transmitters.get(random.nextInt(ledger.transmitters.size())), limit);
      if (move % 50 == 0) {
        draft.rollBackAll();
        assertArrayEquals(committed, ledger.level);
      } else if (move % 20 == 0) {
        draft.commit();
        committed = ledger.level.clone();
      }
      plan.setLevels(ledger.level);
      for (int destination : model.destinations()) {
        assertTrue(plan.isServed(model.tierOf(destination), destination));
      }
      assertEquals(model.levels().total(ledger.level), ledger.power(), 1e-8);
    }
  }
}
