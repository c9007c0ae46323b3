package greencast.study;

import greencast.io.text.TextFile;
import greencast.model.BadInputException;
import greencast.model.Layout;
import greencast.model.SeededRandom;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Where a random network's nodes are. Whichever it is, the first nodes are a fair sample of all.
 */
final class Placement {
  static final String UNIFORM = "uniform";
  private static final String LATTICE = "lattice";
  private static final String CLUSTERS = "clusters:";

  /** How far a node may be from its site along each axis, as a share of the spacing. */
  private static final double JITTER = 0.25;

  /** A cluster's standard deviation, as a share of the side of its part of the area. */
  private static final double SPREAD = 0.25;

  private Placement() {}

  /** The canonical spelling. */
  static String parse(String text) {
    String spec = text.toLowerCase(Locale.ROOT).replace(" ", "");
    if (spec.equals(UNIFORM) || spec.equals(LATTICE)) {
      return spec;
    }
    if (spec.matches(CLUSTERS + "0*[1-9]\\d{0,4}")) {
      return CLUSTERS + clusters(spec);
    }
    throw new BadInputException(
        "unknown placement "
            + TextFile.quote(text)
            + "; use uniform, lattice, or clusters:K with K from 1 to 99999");
  }

  private static int clusters(String spec) {
    return Integer.parseInt(spec.substring(CLUSTERS.length()));
  }

  static Layout layout(String spec, int nodes, double side, long seed) {
    if (spec.equals(UNIFORM)) {
      return Layout.random(nodes, side, seed);
    }
    double[][] unit =
        spec.equals(LATTICE) ? lattice(nodes, seed) : clustered(nodes, clusters(spec), seed);
    return Layout.cartesian(
        IntStream.range(0, nodes).mapToObj(node -> "n" + node).toList(),
        Arrays.stream(unit[0]).map(x -> side * x).toArray(),
        Arrays.stream(unit[1]).map(y -> side * y).toArray());
  }

  /** The sites are taken in a random order, and any that are left over stay empty. */
  private static double[][] lattice(int nodes, long seed) {
    int columns = (int) Math.ceil(Math.sqrt(nodes));
    int rows = (nodes + columns - 1) / columns;
    SeededRandom random = SeededRandom.of(seed, "lattice");
    int[] sites = IntStream.range(0, rows * columns).toArray();
    random.shuffle(sites);
    double[][] unit = new double[2][nodes];
    for (int node = 0; node < nodes; node++) {
      int row = sites[node] / columns;
      unit[0][node] =
          (sites[node] % columns + 0.5 + JITTER * (2 * random.nextDouble() - 1)) / columns;
      unit[1][node] = (row + 0.5 + JITTER * (2 * random.nextDouble() - 1)) / rows;
    }
    return unit;
  }

  /** Each node is normal about one of the uniform centres, and drawn again if it falls outside. */
  private static double[][] clustered(int nodes, int clusters, long seed) {
    Layout centres = Layout.random(clusters, 1, SeededRandom.of(seed, "centres").nextLong());
    SeededRandom random = SeededRandom.of(seed, "clusters");
    double[][] unit = new double[2][nodes];
    for (int node = 0; node < nodes; node++) {
      int centre = random.nextInt(clusters);
      for (int axis = 0; axis < 2; axis++) {
        do {
          unit[axis][node] =
              (axis == 0 ? centres.x(centre) : centres.y(centre))
                  + SPREAD / Math.sqrt(clusters) * random.nextNormal();
        } while (unit[axis][node] < 0 || unit[axis][node] > 1);
      }
    }
    return unit;
  }
}
