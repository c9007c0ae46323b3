package greencast.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One problem: a network, a source, and each destination's demand. */
public final class Instance {
  private final Network network;
  private final int source;
  private final double[] demands;
  private final int[] destinations;
  private @Nullable LinkModel links;

  private Instance(Network network, int source, double[] demands) {
    if (source < 0 || source >= network.size() || demands.length != network.size()) {
      throw new BadInputException("the source must be a node, and each node needs a demand or 0");
    }
    this.network = network;
    this.source = source;
    this.demands = demands.clone();
    this.demands[source] = 0;
    this.destinations =
        IntStream.range(0, demands.length).filter(node -> this.demands[node] != 0).toArray();
    if (destinations.length == 0) {
      throw new BadInputException("there is no destination; name a node besides the source");
    }
    for (int destination : destinations) {
      var unused = network.radio().column(demands[destination]);
    }
  }

  /** Demands are in Mbps by node, 0 where it is no destination. The source's is ignored. */
  public static Instance of(Network network, int source, double[] demands) {
    return new Instance(network, source, demands);
  }

  /** The first {@code groupSize} nodes at one bandwidth, with node 0 as the source. */
  public static Instance ofGroup(Network network, int groupSize, double bandwidth) {
    if (groupSize < 2 || groupSize > network.size()) {
      throw new BadInputException(
          "a group counts the source, so it has 2 to %s nodes, not %s"
              .formatted(network.size(), groupSize));
    }
    double[] demands = new double[network.size()];
    Arrays.fill(demands, 0, groupSize, Numbers.requirePositive("bandwidth", bandwidth));
    return new Instance(network, 0, demands);
  }

  public Network network() {
    return network;
  }

  public int source() {
    return source;
  }

  /** Ascending. */
  public int[] destinations() {
    return destinations.clone();
  }

  /** In Mbps; 0 for a node that is no destination. */
  public double demand(int node) {
    return demands[node];
  }

  /** The destinations that no choice of radii can serve, ascending; none if there is a solution. */
  public int[] unreachable() {
    return links().unreachable();
  }

  /** The links, built on first use. Bad input if there are too many. */
  @Internal
  public synchronized LinkModel links() {
    if (links == null) {
      links = new LinkModel(network, source, demands, destinations);
    }
    return links;
  }
}
