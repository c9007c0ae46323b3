package greencast.solver.plus;

import greencast.model.Instance;
import greencast.model.SeededRandom;
import greencast.model.index.Levels;
import greencast.model.index.LinkModel;
import greencast.model.index.Links;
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
  public int revision() {
    return 3;
  }

  @Override
  public Answer solve(Instance instance, Context context) {
    LinkModel model = instance.links();
    double bound = Bounds.of(instance, context);
    Plan plan = Greedy.plan(model, context);
    SeededRandom random = SeededRandom.of(context.seed(), "moves");
    WorkingSolution working = new WorkingSolution(plan, random);
    Annealer annealer = new Annealer(working, bound, random, context);
    int moves = context.settings().moves().orElse(usualMoves(model, working.paid));
    Reducer reducer = new Reducer(plan, context);
    reducer.sweep(annealer.run(moves));
    int[] annealed = plan.trimmedLevels().clone();
    int[] swapped = WeightedSwaps.improve(model, annealed, moves, bound, context);
    if (model.levels().total(swapped) < model.levels().total(annealed)) {
      reducer.sweep(swapped);
    }
    return new Answer(plan.solution(), bound > 0 ? bound : null, annealer.movesMade());
  }

  private static int usualMoves(LinkModel model, PaidLevels start) {
    Links links = model.outgoing(0);
    Levels levels = model.levels();
    // Annealing may come to use discs well beyond the greedy start's.
    int highest = levels.atMost(3 * levels.radius(start.topLevel()));
    double inUse = 0;
    for (int node = 0; node < model.size(); node++) {
      inUse += links.firstLink(links.shellAbove(node, highest)) - links.start(node);
    }
    return usualMoves(model.size(), inUse / model.size(), start.transmitters.size());
  }

  /** The usual effort before a start is known: it is less where few nodes transmit. */
  public static int usualMoves(int nodes, double linksPerNode) {
    return usualMoves(nodes, linksPerNode, nodes);
  }

  private static int usualMoves(int nodes, double linksPerNode, int transmitters) {
    double crowding = Math.sqrt(Math.max(1, linksPerNode / SPARSE_DEGREE));
    double moves =
        Math.min(MOVES_PER_TRANSMITTER * transmitters, MOVES_PER_NODE * nodes / crowding);
    return Math.max(FEWEST_MOVES, (int) moves);
  }
}
