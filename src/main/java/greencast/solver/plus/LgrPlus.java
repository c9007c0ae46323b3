package greencast.solver.plus;

import greencast.model.Instance;
import greencast.model.Levels;
import greencast.model.LinkModel;
import greencast.model.Links;
import greencast.model.SeededRandom;
import greencast.solver.Answer;
import greencast.solver.Context;
import greencast.solver.Solver;
import greencast.solver.bound.Bounds;
import greencast.solver.search.Greedy;
import greencast.solver.search.Plan;
import greencast.solver.search.Reducer;

/**
 * Simulated annealing over local ruin-and-recreate moves, from a greedy start. Its effort is a
 * count of moves, and it stops sooner only when its best solution is proven optimal.
 */
public final class LgrPlus implements Solver {
  private static final double MOVES_PER_TRANSMITTER = 6000;
  private static final double MOVES_PER_NODE = 400;
  private static final int FEWEST_MOVES = 20_000;

  /** Above this many links a node, moves take longer, so the usual effort has fewer of them. */
  private static final double SPARSE_DEGREE = 15;

  @Override
  public String name() {
    return "lgr-plus";
  }

  @Override
  public Answer solve(Instance instance, Context context) {
    LinkModel model = instance.links();
    double bound = Bounds.of(instance, context);
    Plan plan = Greedy.plan(model, context);
    SeededRandom random = SeededRandom.of(context.seed(), "moves");
    Draft draft = new Draft(plan, random);
    Annealer annealer = new Annealer(draft, bound, random, context);
    int[] best = annealer.run(context.settings().moves().orElse(usualMoves(model, draft.ledger)));
    new Reducer(plan, context).sweep(best);
    return new Answer(plan.solution(), bound, annealer.movesMade());
  }

  private static int usualMoves(LinkModel model, Ledger start) {
    Links links = model.outgoing(0);
    Levels levels = model.levels();
    // Annealing may come to use discs well beyond the greedy start's.
    int highest = levels.atMost(3 * levels.radius(start.topLevel()));
    double inUse = 0;
    for (int node = 0; node < model.size(); node++) {
      inUse += links.firstLink(links.shellAbove(node, highest)) - links.start(node);
    }
    double crowding = Math.sqrt(Math.max(1, inUse / model.size() / SPARSE_DEGREE));
    double moves =
        Math.min(
            MOVES_PER_TRANSMITTER * start.transmitters.size(),
            MOVES_PER_NODE * model.size() / crowding);
    return Math.max(FEWEST_MOVES, (int) moves);
  }
}
