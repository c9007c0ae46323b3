package greencast.solver.baseline;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import greencast.model.Instance;
import greencast.model.Layout;
import greencast.model.Network;
import greencast.model.Radii;
import greencast.model.Radio;
import greencast.solver.Context;
import greencast.solver.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleDirectedWeightedGraph;
import org.junit.jupiter.api.Test;

/** The first phase of rMIP3S against hand calculations, JGraphT and rMIP. */
class Mip3sTest {
  private static final List<Radii> RADII =
      List.of(Radii.FIXED, Radii.CONFIGURABLE, Radii.CONTINUOUS);

  /** Covering the outsider would reach the destination too, for 6^3. */
  @Test
  void aLoneOutsiderCostsNothing() {
    double[] x = {0, 6, 1, 2, 3, 4, 5, -6};
    Layout line = Layout.cartesian(ids(x.length), x, new double[x.length]);
    Network network = Network.of(line, Radio.disc(), Radii.CONTINUOUS, 3);
    assertEquals(6, power(new Mip3s(), Instance.ofGroup(network, 2, 1)), 1e-6);
  }

  /**
   * Node 1 joins through 3, for 2 + 3. Node 2 would cost 6 more from 3 and 7 more from the source,
   * but the source then covers 1 as well, and 3 sheds its 3. Bystander 4 does not hold it back.
   */
  @Test
  void aDearerPathWinsByWhatItLetsOthersShed() {
    Network network =
        Network.ofLinks(
            ids(5),
            List.of(
                new Network.Link(0, 3, 2),
                new Network.Link(3, 1, 3),
                new Network.Link(3, 4, 3),
                new Network.Link(3, 2, 9),
                new Network.Link(0, 1, 8),
                new Network.Link(0, 2, 9)));
    Instance instance = Instance.ofGroup(network, 3, 1);
    assertArrayEquals(new int[] {-1, 0, 0}, Arrays.copyOf(grow(new Mip3s(), instance), 3));
    assertEquals(9, power(new Mip3s(), instance), 1e-9);
  }

  @Test
  void unicastTakesAShortestPath() {
    int compared = 0;
    for (int seed = 0; seed < 40; seed++) {
      List<Network> networks = new ArrayList<>(List.of(directed(40, seed)));
      for (Radii radii : RADII) {
        networks.add(placed(40, radii, seed).coverage(false));
        networks.add(placed(40, radii, seed).coverage(true));
      }
      for (Network network : networks) {
        Instance unicast = Instance.ofGroup(network, 2, 1);
        if (unicast.unreachable().length == 0) {
          assertEquals(shortestPath(unicast), power(new Mip3s(), unicast), 1e-6);
          compared++;
        }
      }
    }
    assertTrue(compared > 200, compared + " compared");
  }

  @Test
  void isNoDearerThanMipAtAnyGroupSize() {
    for (Radii radii : RADII) {
      for (boolean byDistance : new boolean[] {false, true}) {
        for (int group : new int[] {2, 6, 40, 80}) {
          double mip = 0;
          double mip3s = 0;
          for (int seed = 0; seed < 40; seed++) {
            Network network = placed(80, radii, seed).coverage(byDistance);
            Instance instance = Instance.ofGroup(network, group, 1);
            if (instance.unreachable().length == 0) {
              mip += power(new Mip(), instance);
              mip3s += power(new Mip3s(), instance);
            }
          }
          String cell = radii + ", by distance " + byDistance + ", group " + group;
          assertTrue(mip3s > 0 && mip3s <= mip, cell + ": " + mip3s + " against " + mip);
        }
      }
    }
  }

  @Test
  void servesEveryDestinationOverOneWayLinksWithoutACycle() {
    double mip = 0;
    double mip3s = 0;
    for (int seed = 0; seed < 1000; seed++) {
      Instance instance = Instance.ofGroup(directed(40, seed), 2 + seed % 39, 1);
      if (instance.unreachable().length == 0) {
        mip += power(new Mip(), instance);
        mip3s += power(new Mip3s(), instance);
      }
    }
    assertTrue(mip3s > 0 && mip3s <= mip, mip3s + " against " + mip);
  }

  private static Network placed(int nodes, Radii radii, long seed) {
    return Network.of(Layout.random(nodes, 14, seed), Radio.wimax(), radii, 3);
  }

  /** One-way links whose powers obey no triangle inequality. */
  private static Network directed(int nodes, long seed) {
    Random random = new Random(seed);
    List<Network.Link> links = new ArrayList<>();
    for (int from = 0; from < nodes; from++) {
      for (int to = 0; to < nodes; to++) {
        if (from != to && random.nextDouble() < (seed % 2 == 0 ? 0.1 : 0.4)) {
          links.add(new Network.Link(from, to, 1 + random.nextInt(20)));
        }
      }
    }
    Collections.shuffle(links, random);
    return Network.ofLinks(ids(nodes), links);
  }

  private static List<String> ids(int nodes) {
    return IntStream.range(0, nodes).mapToObj(node -> "n" + node).toList();
  }

  private static int[] grow(TwoPhase baseline, Instance instance) {
    return baseline.growTree(instance, Context.of(Settings.defaults(), 1));
  }

  /** The power of the pruned tree. Fails on a cycle, a missing link or a missing destination. */
  private static double power(TwoPhase baseline, Instance instance) {
    int[] parent = grow(baseline, instance);
    double[] power = new double[parent.length];
    for (int destination : instance.destinations()) {
      for (int node = destination, hops = 1; node != 0; node = parent[node], hops++) {
        assertTrue(parent[node] >= 0 && hops < parent.length, "no path from the source");
        double link = linkPower(instance, parent[node], node);
        assertTrue(Double.isFinite(link), "no such link");
        power[parent[node]] = Math.max(power[parent[node]], link);
      }
    }
    return Arrays.stream(power).sum();
  }

  private static double linkPower(Instance instance, int from, int to) {
    int level = instance.links().level(0, from, to);
    var levels = instance.links().levels();
    return level < levels.count() ? levels.power(level) : Double.POSITIVE_INFINITY;
  }

  private static double shortestPath(Instance unicast) {
    var graph =
        new SimpleDirectedWeightedGraph<Integer, DefaultWeightedEdge>(DefaultWeightedEdge.class);
    int nodes = unicast.network().size();
    IntStream.range(0, nodes).forEach(graph::addVertex);
    for (int from = 0; from < nodes; from++) {
      for (int to = 0; to < nodes; to++) {
        if (from != to && Double.isFinite(linkPower(unicast, from, to))) {
          graph.setEdgeWeight(graph.addEdge(from, to), linkPower(unicast, from, to));
        }
      }
    }
    return new DijkstraShortestPath<>(graph).getPathWeight(0, 1);
  }
}
