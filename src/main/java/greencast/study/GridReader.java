package greencast.study;

import greencast.io.read.NetworkFile;
import greencast.io.read.RadioFile;
import greencast.io.yaml.Yaml;
import greencast.model.Numbers;
import greencast.model.Radii;
import greencast.model.Radio;
import greencast.study.Setup.NamedRadio;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads a job's grid, or its list of grids, and checks every value against its radios. */
final class GridReader {
  private record Area(@Nullable Double side, int nodes) {}

  private record Channel(Radio radio, double bandwidth, Radii radii) {}

  private static final Map<String, String> DEFAULTS =
      Map.of("side", "10", "group", "all", "seed", "1", "alpha", "3", "radio", "wimax");

  final Grid grid = new Grid();
  final Map<String, NamedRadio> radios = new TreeMap<>();
  final List<Object> resolved = new ArrayList<>();

  private final Path folder;
  private final @Nullable Integer fileNodes;
  private double instances;
  private double cells;

  /** With a node file, {@code fileNodes} is its count of nodes. */
  GridReader(Yaml grids, Path folder, @Nullable Integer fileNodes) {
    this.folder = folder;
    this.fileNodes = fileNodes;
    grids.oneOrMore().forEach(this::read);
    if (grid.instances() == 0) {
      throw grids.error("every group is larger than its network; use smaller groups or more nodes");
    }
  }

  private void read(Yaml spec) {
    spec.allowing(
        "side", "nodes", "density", "group", "bandwidth", "radii", "seed", "alpha", "radio");
    List<Area> areas = areas(spec);
    List<Group> groups = Axis.values(axis(spec, "group"), value -> value.parsed(Group::parse));
    List<Double> alphas = Axis.values(axis(spec, "alpha"), GridReader::alpha);
    List<Channel> channels = channels(spec);
    long[] seeds = Axis.seeds(axis(spec, "seed"));
    double count = (double) areas.size() * groups.size() * alphas.size() * channels.size();
    cells += count;
    instances += count * seeds.length;
    requireWithinLimits(spec, 0);
    for (Area area : areas) {
      for (Group group : groups) {
        for (double alpha : alphas) {
          channels.forEach(channel -> grid.add(cell(area, group, channel, alpha), seeds));
        }
      }
    }
    Map<String, Object> written = new LinkedHashMap<>();
    spec.entries().forEach((key, value) -> written.put(key, value.toPlain()));
    new TreeMap<>(DEFAULTS)
        .forEach((key, value) -> written.putIfAbsent(key, axis(spec, key).toPlain()));
    if (fileNodes != null) {
      written.remove("side");
    }
    resolved.add(written);
  }

  private void requireWithinLimits(Yaml spec, double moreCells) {
    if (instances > Grid.MAX_INSTANCES || cells + moreCells > Grid.MAX_CELLS) {
      throw spec.error(
          "the grid is past its limit of %s instances in %s cells; narrow a range, or split the study"
              .formatted(Grid.MAX_INSTANCES, Grid.MAX_CELLS));
    }
  }

  private static Cell cell(Area area, Group group, Channel channel, double alpha) {
    return new Cell(
        area.side(),
        area.nodes(),
        group.size(area.nodes()),
        channel.bandwidth(),
        channel.radio().name(),
        channel.radii().toString(),
        alpha);
  }

  private List<Area> areas(Yaml spec) {
    if (fileNodes != null) {
      for (String key : List.of("side", "nodes", "density")) {
        if (spec.get(key).isPresent()) {
          throw spec.require(key).error("the network file settles this; remove the key");
        }
      }
      return List.of(new Area(null, fileNodes));
    }
    if (spec.get("nodes").isPresent() == spec.get("density").isPresent()) {
      throw spec.error("give either nodes or density, and not both");
    }
    List<Area> areas = new ArrayList<>();
    for (BigDecimal side : Axis.values(axis(spec, "side"), Yaml::positive)) {
      List<Integer> counts =
          spec.get("nodes").isPresent()
              ? Axis.values(
                  spec.require("nodes"), v -> (int) v.wholeNumber(2, NetworkFile.MAX_NODES))
              : Axis.values(spec.require("density"), v -> nodesAt(v, side));
      counts.forEach(nodes -> areas.add(new Area(side.doubleValue(), nodes)));
      requireWithinLimits(spec, areas.size());
    }
    return areas;
  }

  private static int nodesAt(Yaml density, BigDecimal side) {
    BigDecimal value = density.positive();
    return density.checked(() -> Grid.nodesAt(value, side));
  }

  private List<Channel> channels(Yaml spec) {
    List<Channel> channels = new ArrayList<>();
    for (Radio radio : Axis.values(axis(spec, "radio"), this::radio)) {
      List<Double> bandwidths =
          spec.get("bandwidth")
              .map(axis -> Axis.values(axis, value -> bandwidth(value, radio)))
              .orElse(List.of(radio.rates().get(0)));
      List<Radii> granularities =
          spec.get("radii")
              .map(axis -> granularities(axis, radio))
              .orElse(List.of(Radii.usualFor(radio)));
      requireWithinLimits(
          spec, channels.size() + (double) bandwidths.size() * granularities.size());
      for (double bandwidth : bandwidths) {
        granularities.forEach(radii -> channels.add(new Channel(radio, bandwidth, radii)));
      }
    }
    return channels;
  }

  private Radio radio(Yaml value) {
    String text = value.text();
    Radio radio = value.checked(() -> RadioFile.find(text, folder));
    String source =
        RadioFile.preset(text).isPresent() ? radio.name() : folder.resolve(text).toString();
    Radio known =
        radios.computeIfAbsent(radio.name(), name -> new NamedRadio(radio, source)).radio();
    if (!known.definition().equals(radio.definition())) {
      throw value.error("two different radios are named '" + radio.name() + "'; rename one");
    }
    return known;
  }

  private static double bandwidth(Yaml value, Radio radio) {
    double bandwidth = value.positive().doubleValue();
    value.checked(() -> radio.column(bandwidth));
    return bandwidth;
  }

  private static List<Radii> granularities(Yaml axis, Radio radio) {
    if (axis.oneOrMore().size() > 1 && axis.oneOrMore().stream().allMatch(Yaml::isNumber)) {
      throw axis.error(
          "this is ambiguous; write [[2, 5]] for one set of radii, or [[2], [5]] for two");
    }
    return axis.oneOrMore().stream().map(value -> granularity(value, radio)).distinct().toList();
  }

  private static Radii granularity(Yaml value, Radio radio) {
    // Without quotes, "step: 0.5" is a key with a value.
    String text =
        value.isMap()
            ? "step:" + value.allowing("step").require("step").text()
            : String.join(",", value.oneOrMore().stream().map(Yaml::text).toList());
    return value.checked(() -> Radii.parse(text).checkedFor(radio));
  }

  private static double alpha(Yaml value) {
    double alpha = value.number();
    return value.checked(() -> Numbers.requireAlpha(alpha));
  }

  private static Yaml axis(Yaml spec, String key) {
    return spec.get(key).orElseGet(() -> spec.standingFor(DEFAULTS.getOrDefault(key, "")));
  }
}
