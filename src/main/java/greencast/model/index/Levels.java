package greencast.model.index;

import greencast.model.Network;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** The radii that an instance's nodes choose from, ascending. Level 0 is silence. */
public final class Levels {
  private final Network network;
  private final double[] radius;
  private final double[] power;

  /** By column and level, the greatest distance served; each row is made when first asked for. */
  private final AtomicReferenceArray<double @Nullable []> served;

  Levels(Network network, int[] columns, Runnable poll) {
    this.network = network;
    double[] radii = network.radiiFor(columns, poll);
    radius = new double[radii.length + 1];
    System.arraycopy(radii, 0, radius, 1, radii.length);
    power = Arrays.stream(radius).map(network::power).toArray();
    served = new AtomicReferenceArray<>(network.radio().rates().size());
  }

  /** How many there are, silence included. */
  public int count() {
    return radius.length;
  }

  public double radius(int level) {
    return radius[level];
  }

  public double power(int level) {
    return power[level];
  }

  /** The power of a level for each node. */
  public double total(int[] levels) {
    double total = 0;
    for (int level : levels) {
      total += power[level];
    }
    return total;
  }

  public double[] radii(int[] levels) {
    return Arrays.stream(levels).mapToDouble(level -> radius[level]).toArray();
  }

  /** The highest level whose radius is at most this. */
  public int atMost(double limit) {
    return firstAtLeast(radius, Math.nextUp(limit)) - 1;
  }

  /** The lowest level that carries a column's rate this far, or {@link #count} if none does. */
  public int toReach(double distance, int column) {
    return firstAtLeast(served(column), distance);
  }

  /** Threads that ask at once make equal rows, so there is no lock. */
  double[] served(int column) {
    double[] row = served.get(column);
    if (row == null) {
      row = Arrays.stream(radius).map(r -> network.servedDistance(r, column)).toArray();
      row[0] = -1;
      served.set(column, row);
    }
    return row;
  }

  public static int firstAtLeast(double[] ascending, double value) {
    int low = 0;
    int high = ascending.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (ascending[middle] < value) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Sorts in place, and returns a copy without repeats. */
  public static double[] sortedDistinct(double[] values) {
    Arrays.sort(values);
    int count = 0;
    for (double value : values) {
      if (count == 0 || value != values[count - 1]) {
        values[count++] = value;
      }
    }
    return Arrays.copyOf(values, count);
  }
}
