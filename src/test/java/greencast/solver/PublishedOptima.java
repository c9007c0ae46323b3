package greencast.solver;

import greencast.Samples;
import greencast.io.read.NetworkFile;
import greencast.io.text.TextFile;
import greencast.model.Instance;
import greencast.model.Radii;
import greencast.model.Radio;
import java.util.List;

/** Other people's instances with their published values. Skips the calling test without them. */
public final class PublishedOptima {
  private static final double ROUNDING = 1e-9;

  private PublishedOptima() {}

  public static List<KnownOptimum> csplib() {
    return index("csplib048").stream()
        .map(
            row -> {
              double optimum = Double.parseDouble(row[2]);
              return known("csplib048/" + row[0], row[1], List.of(), optimum, optimum);
            })
        .toList();
  }

  /** The optimum is given to two decimals. */
  public static KnownOptimum wieselthier() {
    return known("wieselthier10.csv", "10", List.of(), 6.245, 6.255);
  }

  /** A best-known value that is not proven limits the optimum only from above. */
  public static List<KnownOptimum> graphs() {
    return index("graphs").stream().map(PublishedOptima::graph).toList();
  }

  private static KnownOptimum graph(String[] row) {
    double best = Double.parseDouble(row[3]);
    double low = row[4].equals("yes") ? best : 0;
    if (row[2].isEmpty()) {
      return known("graphs/" + row[0], row[1], List.of(), low, best);
    }
    // A Steiner tree's weight is the power rounded down.
    List<String> group = List.of(text("graphs/" + row[2]).strip().split(",", -1));
    return known("graphs/" + row[0], row[1], group, low, best + 0.99);
  }

  /** An empty group is a broadcast. */
  private static KnownOptimum known(
      String name, String source, List<String> group, double low, double high) {
    NetworkFile file = Samples.read(Samples.publicData(name));
    double[] demands =
        file.ids().stream()
            .mapToDouble(id -> group.isEmpty() || group.contains(id) ? 1 : 0)
            .toArray();
    Instance instance =
        Instance.of(
            Samples.network(file, Radio.disc(), Radii.CONTINUOUS, 2),
            file.ids().indexOf(source),
            demands);
    return new KnownOptimum(name, instance, low * (1 - ROUNDING), high * (1 + ROUNDING));
  }

  private static List<String[]> index(String folder) {
    return text(folder + "/index.csv").lines().skip(1).map(line -> line.split(",", -1)).toList();
  }

  private static String text(String name) {
    return TextFile.read(Samples.publicData(name)).text();
  }
}
