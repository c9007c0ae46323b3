package greencast.study;

import greencast.io.yaml.Yaml;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.LongStream;

/** Reads an axis: a value, an inclusive range in exact decimals, or a list of either. */
final class ValueLists {
  private record Range(BigDecimal from, BigDecimal step, int count) {
    static Range of(Yaml range, long limit) {
      range.allowing("from", "to", "step");
      BigDecimal from = range.require("from").decimal();
      BigDecimal to = range.require("to").decimal();
      BigDecimal step = range.get("step").map(Yaml::decimal).orElse(BigDecimal.ONE);
      if (step.signum() <= 0 || to.compareTo(from) < 0) {
        throw range.error("the range is empty; make from at most to, and step above 0");
      }
      BigDecimal count = to.subtract(from).divide(step, 0, RoundingMode.FLOOR).add(BigDecimal.ONE);
      if (count.compareTo(BigDecimal.valueOf(limit)) > 0) {
        throw Grid.pastLimit(range);
      }
      return new Range(from, step, count.intValueExact());
    }
  }

  private ValueLists() {}

  /** The distinct values, in the order written. */
  static <T> List<T> values(Yaml axis, Function<Yaml, T> reader) {
    Set<T> values = new LinkedHashSet<>();
    forEach(axis, Grid.MAX_CELLS, value -> values.add(reader.apply(value)));
    return new ArrayList<>(values);
  }

  /** Ascending and distinct. */
  static long[] seeds(Yaml axis) {
    LongStream.Builder seeds = LongStream.builder();
    forEach(
        axis,
        Grid.MAX_INSTANCES,
        seed -> seeds.add(seed.wholeNumber(Long.MIN_VALUE, Long.MAX_VALUE)));
    return sortedDistinct(seeds.build());
  }

  /** Without the boxing that {@link LongStream#distinct} does. */
  static long[] sortedDistinct(LongStream values) {
    long[] sorted = values.sorted().toArray();
    int count = 0;
    for (long value : sorted) {
      if (count == 0 || value != sorted[count - 1]) {
        sorted[count++] = value;
      }
    }
    return Arrays.copyOf(sorted, count);
  }

  private static void forEach(Yaml axis, long limit, Consumer<Yaml> action) {
    long left = limit;
    for (Yaml item : axis.oneOrMore()) {
      if (item.isMap()) {
        Range range = Range.of(item, left);
        left -= range.count();
        BigDecimal value = range.from();
        for (int i = 0; i < range.count(); i++, value = value.add(range.step())) {
          action.accept(item.standingFor(value.toPlainString()));
        }
      } else {
        action.accept(item);
      }
    }
  }
}
