package greencast.cli;

import greencast.io.read.LinkFile;
import greencast.io.read.NetworkFile;
import greencast.io.read.NodeFile;
import greencast.io.read.RadioFile;
import greencast.io.text.FileNames;
import greencast.io.text.TextFile;
import greencast.io.yaml.Yaml;
import greencast.model.BadInputException;
import greencast.model.Instance;
import greencast.model.Numbers;
import greencast.model.Radii;
import greencast.model.Radio;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The file and flags that make one instance, for {@code solve} and {@code export}. */
final class ProblemOptions {
  @Parameters(paramLabel = "FILE", description = "A node or link file, or - for standard input.")
  String file = "";

  @Option(names = "--source", paramLabel = "ID", description = "Default: the first node.")
  @Nullable String source;

  @Option(
      names = "--group",
      paramLabel = "all|ID,...",
      description = "The destinations, if the file has no demand column. Default: all.")
  @Nullable String group;

  @Option(
      names = "--bandwidth",
      paramLabel = "MBPS",
      description = "Their demand. Default: the radio's lowest rate.")
  @Nullable String bandwidth;

  @Option(
      names = "--radio",
      paramLabel = "NAME|FILE",
      description = "wimax (default), qam, disc, or a radio file.")
  @Nullable String radio;

  @Option(
      names = "--radii",
      paramLabel = "SPEC",
      description =
          "fixed, configurable, continuous, step:S, or a list such as 2,3.5,5. Default: configurable, and continuous for a disc radio.")
  @Nullable String radii;

  @Option(names = "--alpha", paramLabel = "A", description = "Power is radius^A. Default: 3.")
  @Nullable String alpha;

  @Option(
      names = "--serve-reachable",
      description = "Leave out the destinations that cannot be served, and name them.")
  boolean serveReachable;

  @Mixin FileOptions reading = new FileOptions();

  /** The files that an output must not replace. */
  List<Path> inputs() {
    List<Path> inputs = new ArrayList<>();
    for (String name : Arrays.asList(file, radio)) {
      if (name != null) {
        inputs.add(FileNames.resolve(Path.of(""), name));
      }
    }
    return inputs;
  }

  Problem load(Console console) {
    Radio chosen =
        Yaml.given("--radio", Objects.requireNonNullElse(radio, "wimax"))
            .parsed(name -> RadioFile.find(name, Path.of("")));
    Radii granularity =
        radii == null
            ? Radii.usualFor(chosen)
            : Yaml.given("--radii", radii).parsed(spec -> Radii.parse(spec).checkedFor(chosen));
    Yaml exponent = Yaml.given("--alpha", Objects.requireNonNullElse(alpha, "3"));
    double power = exponent.number();
    exponent.checked(() -> Numbers.requireAlpha(power));
    NetworkFile network = reading.read(file, console);
    if (network instanceof LinkFile
        && !Arrays.asList(radio, radii, alpha, bandwidth, reading.unit).stream()
            .allMatch(Objects::isNull)) {
      console.note(
          "a link file gives the powers itself, so --radio, --radii, --alpha, --bandwidth and --unit play no part");
    }
    try {
      Map<String, Integer> numbers = new HashMap<>();
      network.ids().forEach(id -> numbers.put(id, numbers.size()));
      int from = source == null ? 0 : find(numbers, "--source", source);
      double[] demands =
          network instanceof NodeFile nodes && nodes.hasDemands()
              ? listedDemands(nodes, chosen, console)
              : groupDemands(numbers, network instanceof LinkFile ? Radio.disc() : chosen);
      return Problem.of(
          Instance.of(network.network(chosen, granularity, power), from, demands), serveReachable);
    } catch (BadInputException e) {
      throw e.at(file.equals("-") ? "standard input" : file);
    }
  }

  private double[] listedDemands(NodeFile nodes, Radio chosen, Console console) {
    if (group != null || bandwidth != null) {
      console.note(
          "the file's demand column decides, not --group or --bandwidth; add --columns demand= to ignore the column");
    }
    for (NodeFile.Node node : nodes.nodes()) {
      if (node.demand() > 0) {
        Yaml.given("node " + TextFile.quote(node.id()), "")
            .checked(() -> chosen.column(node.demand()));
      }
    }
    return nodes.nodes().stream().mapToDouble(NodeFile.Node::demand).toArray();
  }

  private double[] groupDemands(Map<String, Integer> numbers, Radio chosen) {
    double demand =
        bandwidth == null ? chosen.rates().get(0) : Yaml.given("--bandwidth", bandwidth).number();
    Yaml.given("--bandwidth", "").checked(() -> chosen.column(demand));
    double[] demands = new double[numbers.size()];
    if (group == null || group.equalsIgnoreCase("all")) {
      Arrays.fill(demands, demand);
    } else {
      // An id may itself hold a comma.
      for (String id :
          numbers.containsKey(group) ? List.of(group) : List.of(group.split(",", -1))) {
        demands[find(numbers, "--group", id)] = demand;
      }
    }
    return demands;
  }

  private static int find(Map<String, Integer> numbers, String flag, String id) {
    Integer number = numbers.get(Normalizer.normalize(id.strip(), Normalizer.Form.NFC));
    if (number == null) {
      throw new BadInputException(
          "no node has the id "
              + TextFile.quote(id)
              + " that "
              + flag
              + " names; give an id exactly as the file has it");
    }
    return number;
  }
}
