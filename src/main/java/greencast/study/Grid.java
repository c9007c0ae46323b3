package greencast.study;

import greencast.io.yaml.Yaml;
import greencast.model.BadInputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The instances of a study: its distinct cells, each with its seeds. */
public final class Grid {
  static final long MAX_INSTANCES = 1_000_000_000;
  static final long MAX_CELLS = 1_000_000;
  private static final String SEED = "seed";

  private final Map<Cell, Seeds> seeds = new TreeMap<>();
  private final List<Object> resolved = new ArrayList<>();
  private long instances;
  private long leftOut;

  /** Reads a job's grid, or its list of grids. With a node file, it has {@code fileNodes}. */
  Grid(Yaml grids, RadioCatalogue radios, @Nullable Integer fileNodes) {
    for (Yaml spec : grids.oneOrMore()) {
      spec.allowing(
          Stream.concat(Axis.ALL.stream().map(Axis::key), Stream.of(CellReader.DENSITY, SEED))
              .toArray(String[]::new));
      List<Cell> cells = new CellReader(spec, radios, fileNodes).cells(Axis.ALL);
      Seeds cellSeeds = ValueLists.seeds(spec.get(SEED).orElse(spec.standingFor("1")));
      if (seeds.size() + cells.size() > MAX_CELLS
          || instances + (double) cells.size() * cellSeeds.size() > MAX_INSTANCES) {
        throw pastLimit(spec);
      }
      cells.forEach(cell -> add(cell, cellSeeds));
      resolved.add(withDefaults(spec, cells));
    }
    if (instances == 0) {
      throw grids.error("every group is larger than its network; use smaller groups or more nodes");
    }
  }

  Grid(Map<Cell, Seeds> cells) {
    cells.forEach(this::add);
  }

  static BadInputException pastLimit(Yaml place) {
    return place.error(
        "the grid is past its limit of %s instances in %s cells; narrow a range, or split the study"
            .formatted(MAX_INSTANCES, MAX_CELLS));
  }

  private void add(Cell cell, Seeds cellSeeds) {
    if (cell.groupSize() > cell.nodes()) {
      leftOut++;
      return;
    }
    Seeds known = seeds.getOrDefault(cell, Seeds.NONE);
    Seeds union = known.union(cellSeeds);
    seeds.put(cell, union);
    instances += union.size() - known.size();
  }

  /** A default is written out where it is the same in every cell. */
  private static Map<String, Object> withDefaults(Yaml spec, List<Cell> cells) {
    Map<String, Object> written = new LinkedHashMap<>();
    spec.entries().forEach((key, value) -> written.put(key, value.toPlain()));
    written.putIfAbsent(Axis.GROUP.key(), "all");
    written.putIfAbsent(SEED, 1);
    List<Axis> varying = Axis.varying(cells);
    for (Axis axis : Axis.ALL) {
      if (axis != Axis.NODES && cells.get(0).get(axis) != null && !varying.contains(axis)) {
        written.putIfAbsent(axis.key(), spec.standingFor(cells.get(0).text(axis)).toPlain());
      }
    }
    return written;
  }

  /** As plain maps and lists, which can be read as a grid again. */
  Object resolved() {
    return resolved.size() == 1 ? resolved.get(0) : resolved;
  }

  /** In the cells' order. */
  public Map<Cell, Seeds> seeds() {
    return Collections.unmodifiableMap(seeds);
  }

  public long instances() {
    return instances;
  }

  /** How many cells were left out because their group is larger than their network. */
  public long leftOut() {
    return leftOut;
  }
}
