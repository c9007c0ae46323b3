package greencast.solver.lgr;

import greencast.solver.lgr.sparse.CandidateLinks;
import greencast.solver.lgr.sparse.MultiplierRow;
import greencast.solver.lgr.sparse.Paths;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.alg.shortestpath.BidirectionalDijkstraShortestPath;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleDirectedWeightedGraph;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** One destination's search. Building JGraphT's graph and setting its weights are not timed. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@Warmup(iterations = 1, time = 50, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 1, time = 200, timeUnit = TimeUnit.MILLISECONDS)
public class S1Benchmark {
  private static List<Snapshot> snapshots;
  private static Graph<Integer, DefaultWeightedEdge> graph;
  private static DefaultWeightedEdge[] edges;

  /** Early, midway and late in the run. */
  @Param({"0", "1", "2"})
  public int stage;

  private Snapshot snapshot;
  private Paths paths;
  private int destination;
  private double cost;

  static void prepare(List<Snapshot> taken) {
    snapshots = taken;
    CandidateLinks links = taken.get(0).mu.links();
    graph = new SimpleDirectedWeightedGraph<>(DefaultWeightedEdge.class);
    Integer[] nodes =
        IntStream.range(0, taken.get(0).instance.network().size()).boxed().toArray(Integer[]::new);
    List.of(nodes).forEach(graph::addVertex);
    edges = new DefaultWeightedEdge[links.count()];
    for (int link = 0; link < edges.length; link++) {
      edges[link] = graph.addEdge(nodes[links.sender(link)], nodes[links.receiver(link)]);
      graph.setEdgeWeight(edges[link], 0);
    }
  }

  @Setup(Level.Trial)
  public void chooseStage() {
    snapshot = snapshots.get(stage);
    paths = new Paths(snapshot.instance.links(), snapshot.mu);
  }

  @Setup(Level.Invocation)
  public void nextDestination() {
    destination = snapshot.nextDestination();
    weigh(1);
  }

  /** Every search that is timed must agree with ours. */
  @TearDown(Level.Invocation)
  public void compare() {
    weigh(0);
    paths.startRound();
    double expected = paths.findShortest(destination);
    if (Math.abs(cost - expected) > 1e-12 * expected) {
      throw new IllegalStateException("S1 found " + expected + " where JGraphT found " + cost);
    }
  }

  private void weigh(double factor) {
    MultiplierRow row = snapshot.mu.row(destination);
    for (int entry = 0; entry < row.size(); entry++) {
      graph.setEdgeWeight(edges[row.link(entry)], factor * row.value(entry));
    }
  }

  @Benchmark
  public void dijkstra() {
    cost = new DijkstraShortestPath<>(graph).getPath(0, destination).getWeight();
  }

  @Benchmark
  public void bidirectional() {
    cost = new BidirectionalDijkstraShortestPath<>(graph).getPath(0, destination).getWeight();
  }

  @Benchmark
  public void ours() {
    cost = paths.findShortest(destination);
  }
}
