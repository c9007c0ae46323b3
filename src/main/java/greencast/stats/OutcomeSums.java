package greencast.stats;

import greencast.study.Cell;
import greencast.study.Precision;
import java.io.Serializable;

/** Sums over one algorithm's runs in a cell. */
final class OutcomeSums implements Serializable {
  private static final long serialVersionUID = 1;

  private long runs;
  private long solvable;
  private long found;
  private long failed;
  private long gaps;
  private double power;
  private double powerSquared;
  private double gap;
  private double seconds;

  OutcomeSums(SeedBlock.Runs block) {
    runs = block.count;
    solvable = block.solvable;
    failed = block.failed;
    seconds = block.seconds;
    for (int i = 0; i < block.count; i++) {
      if (!Double.isNaN(block.power[i])) {
        found++;
        power += block.power[i];
        powerSquared += block.power[i] * block.power[i];
      }
      if (!Double.isNaN(block.gap[i])) {
        gaps++;
        gap += block.gap[i];
      }
    }
  }

  OutcomeSums plus(OutcomeSums other) {
    runs += other.runs;
    solvable += other.solvable;
    found += other.found;
    failed += other.failed;
    gaps += other.gaps;
    power += other.power;
    powerSquared += other.powerSquared;
    gap += other.gap;
    seconds += other.seconds;
    return this;
  }

  Feasibility row(Cell cell, String algorithm) {
    return Feasibility.of(cell, algorithm, runs, solvable, found, failed);
  }

  boolean meets(Precision target) {
    Statistics.Interval rate = Statistics.wilson(Math.toIntExact(found), Math.toIntExact(runs));
    return target.rateIsMet(rate.low(), rate.high());
  }

  Means means() {
    if (found == 0) {
      return new Means(null, null, null, null);
    }
    double squares = Math.max(0, powerSquared - power * power / found);
    Double margin =
        found < 2 ? null : Statistics.student(found) * Math.sqrt(squares / (found - 1) / found);
    return new Means(power / found, margin, gaps == 0 ? null : gap / gaps, seconds / found);
  }
}
