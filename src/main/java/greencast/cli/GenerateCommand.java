package greencast.cli;

import greencast.io.read.NetworkFile;
import greencast.io.read.NodeFile;
import greencast.io.text.FileNames;
import greencast.io.yaml.Yaml;
import greencast.model.BadInputException;
import greencast.model.Layout;
import greencast.model.Numbers;
import greencast.study.Grid;
import greencast.study.Group;
import greencast.study.Setup;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "generate", description = "Write the node file of any sweep instance, for solve.")
final class GenerateCommand implements Callable<Integer> {
  @Option(names = "--nodes", paramLabel = "N", description = "How many nodes.")
  @Nullable String nodes;

  @Option(
      names = "--density",
      paramLabel = "D",
      description = "Nodes per square unit, in place of --nodes.")
  @Nullable String density;

  @Option(names = "--side", paramLabel = "S", description = "Of the square. Default: 10.")
  @Nullable String side;

  @Option(
      names = "--network",
      paramLabel = "FILE",
      description =
          "A node file in place of random positions; the seed draws the source and group.")
  @Nullable String network;

  @Option(
      names = "--group",
      paramLabel = "N|P%|all",
      description = "The group's size, with the source. Default: all.")
  @Nullable String group;

  @Option(
      names = "--bandwidth",
      paramLabel = "MBPS",
      description =
          "Their demand. Default: 2. With neither this nor --group, there is no demand column.")
  @Nullable String bandwidth;

  @Option(names = "--seed", paramLabel = "N", description = "Default: 1.")
  long seed = 1;

  @Option(names = "--out", paramLabel = "FILE", description = "Default: standard output.")
  @Nullable Path out;

  @Mixin FileOptions reading = new FileOptions();

  private final Console console;

  GenerateCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    if (Stream.of(nodes, density, network).filter(Objects::nonNull).count() != 1
        || (network != null && side != null)) {
      throw new BadInputException(
          "give one of --nodes, --density and --network, and --side only with the first two");
    }
    OutputFile.check(
        out, network == null ? List.of() : List.of(FileNames.resolve(Path.of(""), network)));
    NodeFile file = network == null ? random() : drawn(network);
    int size =
        Yaml.given("--group", Objects.requireNonNullElse(group, "all"))
            .parsed(Group::parse)
            .size(file.nodes().size());
    if (size > file.nodes().size()) {
      throw new BadInputException(
          "--group: " + size + " is more than the " + file.nodes().size() + " nodes; use fewer");
    }
    double demand =
        Numbers.requirePositive(
            "--bandwidth",
            Yaml.given("--bandwidth", Objects.requireNonNullElse(bandwidth, "2")).number());
    String csv = file.toCsv(group == null && bandwidth == null ? 0 : size, demand);
    OutputFile.write(out, console, writer -> writer.print(csv));
    return 0;
  }

  private NodeFile random() {
    BigDecimal length = Yaml.given("--side", Objects.requireNonNullElse(side, "10")).positive();
    int count =
        density == null
            ? (int)
                Yaml.given("--nodes", String.valueOf(nodes)).wholeNumber(2, NetworkFile.MAX_NODES)
            : Grid.nodesAt(Yaml.given("--density", density).positive(), length);
    return NodeFile.of(Layout.random(count, length.doubleValue(), seed));
  }

  private NodeFile drawn(String name) {
    if (!(reading.read(name, console) instanceof NodeFile file)) {
      throw new BadInputException(name + ": is a link file; --network needs positions");
    }
    return Setup.draw(file, seed);
  }
}
