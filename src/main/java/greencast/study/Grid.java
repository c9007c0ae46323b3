package greencast.study;

import greencast.io.read.NetworkFile;
import greencast.model.BadInputException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;

/** The instances of a study: its distinct cells, each with its seeds. */
public final class Grid {
  public static final long MAX_INSTANCES = 10_000_000;
  public static final long MAX_CELLS = 1_000_000;

  private final Map<Cell, long[]> seeds = new TreeMap<>();
  private long instances;
  private long leftOut;

  Grid() {}

  /** The nodes that give a density, to the nearest one. */
  public static int nodesAt(BigDecimal density, BigDecimal side) {
    BigDecimal nodes = density.multiply(side.pow(2)).setScale(0, RoundingMode.HALF_UP);
    if (nodes.compareTo(BigDecimal.valueOf(2)) < 0
        || nodes.compareTo(BigDecimal.valueOf(NetworkFile.MAX_NODES)) > 0) {
      throw new BadInputException(
          "density %s at side %s gives %s nodes; choose one that gives 2 to %s"
              .formatted(
                  density.toPlainString(),
                  side.toPlainString(),
                  nodes.toPlainString(),
                  NetworkFile.MAX_NODES));
    }
    return nodes.intValue();
  }

  /** The seeds must ascend; the array is kept, and may be shared between cells. */
  void add(Cell cell, long[] cellSeeds) {
    if (cell.groupSize() > cell.nodes()) {
      leftOut++;
      return;
    }
    long[] known = seeds.getOrDefault(cell, new long[0]);
    long[] union =
        known.length == 0 || Arrays.equals(known, cellSeeds)
            ? cellSeeds
            : Axis.sortedDistinct(
                LongStream.concat(Arrays.stream(known), Arrays.stream(cellSeeds)));
    seeds.put(cell, union);
    instances += union.length - known.length;
  }

  /** In the cells' order. The arrays must not be changed. */
  public Map<Cell, long[]> seeds() {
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
