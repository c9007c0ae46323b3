package greencast.study;

import greencast.model.Radio;
import greencast.model.SeededRandom;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** What a generated group asks for. */
public enum Demands {
  /** The cell's bandwidth. */
  EQUAL,
  /** Each destination draws one of the radio's rates, up to the cell's bandwidth. */
  MIXED;

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  public static boolean areMixed(Cell cell) {
    return MIXED.label().equals(cell.get(Axis.DEMANDS));
  }

  /** By node. The source is the first, and the destinations follow it. */
  public static double[] of(Cell cell, Radio radio, long seed) {
    double bandwidth = cell.number(Axis.BANDWIDTH);
    double[] demands = new double[cell.nodes()];
    Arrays.fill(demands, 1, cell.groupSize(), bandwidth);
    if (areMixed(cell)) {
      List<Double> rates = radio.rates().stream().filter(rate -> rate <= bandwidth).toList();
      SeededRandom random = SeededRandom.of(seed, "demands");
      for (int node = 1; node < cell.groupSize() && !rates.isEmpty(); node++) {
        demands[node] = rates.get(random.nextInt(rates.size()));
      }
    }
    return demands;
  }
}
