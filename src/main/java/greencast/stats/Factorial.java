package greencast.stats;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A value for each combination of some factors' levels, the last factor fastest. NaN is a missing
 * value.
 */
final class Factorial {
  final int[] sizes;
  final double[] values;

  Factorial(int[] sizes, double[] values) {
    this.sizes = sizes;
    this.values = values;
  }

  /** How far apart two values are that differ by one level of a factor. */
  int stride(int factor) {
    return Arrays.stream(sizes, factor + 1, sizes.length).reduce(1, (a, b) -> a * b);
  }

  /** The last factor is the seed. */
  int seeds() {
    return sizes[sizes.length - 1];
  }

  int cells() {
    return values.length / seeds();
  }

  long missing() {
    return Arrays.stream(values).filter(Double::isNaN).count();
  }

  /** By level, the share of its values that are missing. */
  double[] missingShares(int factor) {
    double[] shares = new double[sizes[factor]];
    for (int i = 0, stride = stride(factor); i < values.length; i++) {
      shares[i / stride % shares.length] += Double.isNaN(values[i]) ? 1 : 0;
    }
    return Arrays.stream(shares).map(count -> count * shares.length / values.length).toArray();
  }

  Factorial without(int factor, Set<Integer> levels) {
    int stride = stride(factor);
    int[] fewer = sizes.clone();
    fewer[factor] -= levels.size();
    return new Factorial(
        fewer,
        IntStream.range(0, values.length)
            .filter(i -> !levels.contains(i / stride % sizes[factor]))
            .mapToDouble(i -> values[i])
            .toArray());
  }

  /** Whether every cell has values at half its seeds or more. */
  boolean cellsAreHalfFull() {
    return IntStream.range(0, cells())
        .allMatch(
            cell ->
                2
                        * Arrays.stream(values, cell * seeds(), (cell + 1) * seeds())
                            .filter(Double::isNaN)
                            .count()
                    <= seeds());
  }

  /**
   * Each missing value becomes its cell's mean, plus its seed's mean deviation in the other cells.
   */
  Factorial filled() {
    int seeds = seeds();
    double[] means =
        IntStream.range(0, cells())
            .mapToDouble(cell -> mean(Arrays.stream(values, cell * seeds, (cell + 1) * seeds)))
            .toArray();
    double[] effects =
        IntStream.range(0, seeds)
            .mapToDouble(
                seed ->
                    mean(
                        IntStream.range(0, means.length)
                            .mapToDouble(cell -> values[cell * seeds + seed] - means[cell])))
            .toArray();
    return new Factorial(
        sizes,
        IntStream.range(0, values.length)
            .mapToDouble(
                i -> Double.isNaN(values[i]) ? means[i / seeds] + effects[i % seeds] : values[i])
            .toArray());
  }

  private static double mean(DoubleStream some) {
    return some.filter(value -> !Double.isNaN(value)).average().orElse(0);
  }
}
