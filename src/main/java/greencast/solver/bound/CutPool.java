package greencast.solver.bound;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** The cuts found so far, each once, with their multipliers. */
final class CutPool {
  /** At least one of these options, or a higher level on the same feed, is in every solution. */
  static final class Cut {
    final int[] options;
    double multiplier;
    boolean permanent;

    /** How many rounds in a row it has ended with no multiplier. */
    private int idleRounds;

    private Cut(int[] options) {
      this.options = options;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Cut that && Arrays.equals(options, that.options);
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(options);
    }
  }

  private static final int MAX_IDLE_ROUNDS = 2;

  private final SendOptions options;
  private final List<Cut> cuts = new ArrayList<>();
  private final Map<Cut, Cut> known = new HashMap<>();

  /** A bit for each option; empty between sorts. */
  private final long[] marks;

  CutPool(SendOptions options) {
    this.options = options;
    marks = new long[(options.count() + 63) >>> 6];
  }

  int size() {
    return cuts.size();
  }

  Cut get(int index) {
    return cuts.get(index);
  }

  /** Adds to a cut's multiplier, making the cut if it is new. */
  Cut raise(int[] cutOptions, double amount) {
    sort(cutOptions);
    Cut fresh = new Cut(cutOptions);
    Cut cut = known.putIfAbsent(fresh, fresh);
    if (cut == null) {
      cut = fresh;
      cuts.add(cut);
    }
    cut.multiplier += amount;
    return cut;
  }

  /** A cut names each option once, so a large one is sorted fastest through a bit set. */
  private void sort(int[] cutOptions) {
    if (cutOptions.length < marks.length / 32) {
      Arrays.sort(cutOptions);
      return;
    }
    for (int option : cutOptions) {
      marks[option >>> 6] |= 1L << option;
    }
    for (int word = 0, count = 0; count < cutOptions.length; word++) {
      for (long bits = marks[word]; bits != 0; bits &= bits - 1) {
        cutOptions[count++] = (word << 6) + Long.numberOfTrailingZeros(bits);
      }
      marks[word] = 0;
    }
  }

  /** Scales every multiplier, and forgets the cuts that have long had none. */
  void shrink(DoubleSupplier factor) {
    for (Cut cut : cuts) {
      cut.idleRounds = cut.multiplier > 0 || cut.permanent ? 0 : cut.idleRounds + 1;
      cut.multiplier *= factor.getAsDouble();
      if (cut.idleRounds > MAX_IDLE_ROUNDS) {
        known.remove(cut);
      }
    }
    cuts.removeIf(cut -> cut.idleRounds > MAX_IDLE_ROUNDS);
  }

  /** By option: the sum of the multipliers of the cuts that name it. */
  double[] loads() {
    double[] load = new double[options.count()];
    for (Cut cut : cuts) {
      for (int option : cut.options) {
        load[option] += cut.multiplier;
      }
    }
    return load;
  }
}
