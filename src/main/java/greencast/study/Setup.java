package greencast.study;

import greencast.io.read.NodeFile;
import greencast.model.Instance;
import greencast.model.Layout;
import greencast.model.Network;
import greencast.model.Radii;
import greencast.model.Radio;
import greencast.model.SeededRandom;
import greencast.solver.Settings;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * All that an executor needs besides a cell and a seed. It holds the contents of the job's files,
 * so executors need no copy of them.
 *
 * @param timeLimit seconds for each run, or null for no limit
 * @param radios by name
 * @param deployment null for random networks
 */
public record Setup(
    Settings settings,
    @Nullable Double timeLimit,
    Map<String, NamedRadio> radios,
    @Nullable Deployment deployment)
    implements Serializable {

  /** A radio, and the preset's name or the file's path that gives it. */
  public record NamedRadio(Radio radio, String source) implements Serializable {}

  /** A node file, and the arguments that make {@code generate} read it the same way. */
  public record Deployment(NodeFile nodes, List<String> arguments) implements Serializable {}

  /** A file's nodes in the seed's order, so that the first is the source and the next its group. */
  public static NodeFile draw(NodeFile file, long seed) {
    int[] order = IntStream.range(0, file.nodes().size()).toArray();
    SeededRandom.of(seed, "group").shuffle(order);
    return file.withNodes(Arrays.stream(order).mapToObj(file.nodes()::get).toList());
  }

  NamedRadio radio(Cell cell) {
    return Objects.requireNonNull(radios.get(cell.radio()));
  }

  Layout layout(Cell cell, long seed) {
    return deployment == null
        ? Layout.random(cell.nodes(), Objects.requireNonNull(cell.side()), seed)
        : draw(deployment.nodes(), seed).layout(radio(cell).radio().unit());
  }

  public Instance instance(Cell cell, long seed) {
    Network network =
        Network.of(
            layout(cell, seed), radio(cell).radio(), Radii.parse(cell.radii()), cell.alpha());
    return Instance.ofGroup(network, cell.groupSize(), cell.bandwidth());
  }
}
