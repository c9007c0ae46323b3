package greencast.model;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jgrapht.Graph;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.GraphWalk;
import org.jgrapht.graph.InvalidGraphWalkException;
import org.jgrapht.graph.MaskSubgraph;

/**
 * Checks a solution against constraints 6 to 10 of the paper. It works from positions, shadowing
 * draws and the radio, on JGraphT, and uses neither the solvers' link tables nor their searches.
 */
public final class Verifier {
  private Verifier() {}

  /** The first thing wrong with a solution, or empty if it is valid. */
  public static Optional<String> fault(Instance instance, Solution solution) {
    return radiusFault(instance.network(), solution).or(() -> routeFault(instance, solution));
  }

  private static Optional<String> radiusFault(Network network, Solution solution) {
    if (solution.size() != network.size()) {
      return Optional.of(solution.size() + " radii for " + network.size() + " nodes");
    }
    double power = 0;
    for (int node : solution.transmitters()) {
      double radius = solution.radius(node);
      if (!network.allows(radius)) {
        return Optional.of(network.ids().get(node) + " has the forbidden radius " + radius);
      }
      power += network.power(radius);
    }
    return Math.abs(power - solution.power()) <= 1e-9 * power
        ? Optional.empty()
        : Optional.of("the radii cost " + power + ", not " + solution.power());
  }

  private static Optional<String> routeFault(Instance instance, Solution solution) {
    Network network = instance.network();
    for (int destination : instance.destinations()) {
      List<Integer> route = solution.route(destination);
      if (route.size() < 2
          || route.get(0) != instance.source()
          || route.get(route.size() - 1) != destination
          || route.stream().anyMatch(node -> node < 0 || node >= network.size())
          || new HashSet<>(route).size() != route.size()) {
        return Optional.of(network.ids().get(destination) + " has no simple route from the source");
      }
    }
    Graph<Integer, DefaultEdge> routed = solution.graph();
    Map<Double, Graph<Integer, DefaultEdge>> working = new HashMap<>();
    for (int destination : instance.destinations()) {
      Graph<Integer, DefaultEdge> graph =
          working.computeIfAbsent(
              instance.demand(destination), demand -> carrying(routed, network, solution, demand));
      try {
        new GraphWalk<>(graph, solution.route(destination), 0).verify();
      } catch (InvalidGraphWalkException e) {
        return Optional.of(
            "a link on the route to %s cannot carry %s Mbps"
                .formatted(
                    network.ids().get(destination), Numbers.plain(instance.demand(destination))));
      }
    }
    return Optional.empty();
  }

  private static Graph<Integer, DefaultEdge> carrying(
      Graph<Integer, DefaultEdge> routed, Network network, Solution solution, double demand) {
    return new MaskSubgraph<>(
        routed,
        node -> false,
        link -> {
          int from = routed.getEdgeSource(link);
          return !network.carries(from, routed.getEdgeTarget(link), solution.radius(from), demand);
        });
  }
}
