package greencast.study;

import greencast.io.yaml.Yaml;
import greencast.model.Numbers;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How narrow a cell's intervals must be before it gets no more seeds.
 *
 * @param ratio half the width, in points; null for no target
 * @param rate half the width, as a share; null for no target
 */
public record Precision(@Nullable Double ratio, @Nullable Double rate, long maxSeeds)
    implements Serializable {
  private static final long USUAL_MAX_SEEDS = 1000;
  private static final long MOST_SEEDS = 1_000_000;

  /** Fewer seeds can look precise by luck. */
  private static final long FEWEST_SEEDS = 5;

  private static final long SMALL_SAMPLE = 20;

  static Precision read(Yaml spec) {
    spec.allowing("ratio", "rate", "max_seeds");
    Double ratio = spec.get("ratio").map(value -> value.positive().doubleValue()).orElse(null);
    Double rate = spec.get("rate").map(value -> value.positive().doubleValue()).orElse(null);
    if (ratio == null && rate == null) {
      throw spec.error("give a target: ratio in points, or rate as a share");
    }
    if (rate != null && rate >= 0.5) {
      throw spec.require("rate")
          .error("this is half an interval's width as a share; write 0.05 for 5 points");
    }
    return new Precision(
        ratio,
        rate,
        spec.get("max_seeds")
            .map(value -> value.wholeNumber(2, MOST_SEEDS))
            .orElse(USUAL_MAX_SEEDS));
  }

  /** All the seeds that a cell may get, in order: its own, and then the numbers after the last. */
  public Seeds allSeeds(Seeds own) {
    long last = own.get(own.size() - 1);
    long more = Math.min(maxSeeds - own.size(), last < 0 ? maxSeeds : Long.MAX_VALUE - last);
    return more <= 0 ? own : own.union(Seeds.of(List.of(new Seeds.Range(last + 1, 1, more))));
  }

  /**
   * The next count of seeds at which a cell is judged. It ignores the target, so a tighter one
   * extends a study.
   */
  public long nextCount(long count) {
    return Math.max(FEWEST_SEEDS, count + Math.max(2, count / 4));
  }

  public boolean mayStopAt(long count) {
    return count >= FEWEST_SEEDS;
  }

  /**
   * The target for stopping at this count. A small sample that looks narrow may have missed the
   * rare large differences.
   */
  public Precision toStopAt(long count) {
    return ratio == null || count >= SMALL_SAMPLE
        ? this
        : new Precision(0.75 * ratio, rate, maxSeeds);
  }

  /** False where there is no interval. */
  public boolean ratioIsMet(@Nullable Double low, @Nullable Double high) {
    return ratio == null || (low != null && high != null && high - low <= 2 * ratio);
  }

  public boolean rateIsMet(double low, double high) {
    return rate == null || high - low <= 2 * rate;
  }

  Map<String, Object> resolved() {
    Map<String, Object> written = new LinkedHashMap<>();
    if (ratio != null) {
      written.put("ratio", new BigDecimal(Numbers.exact(ratio)));
    }
    if (rate != null) {
      written.put("rate", new BigDecimal(Numbers.exact(rate)));
    }
    written.put("max_seeds", maxSeeds);
    return written;
  }
}
