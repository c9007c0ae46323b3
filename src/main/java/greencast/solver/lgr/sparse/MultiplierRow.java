package greencast.solver.lgr.sparse;

import java.util.function.DoubleBinaryOperator;

/**
 * One destination's multipliers, as <i>entries</i> numbered from 0. Invariant: a link has one entry
 * if its multiplier is positive and else none, and every change that {@link
 * Multipliers#updateEachRow} makes is reported to {@link NetChanges}.
 */
public final class MultiplierRow {
  final RowBlock block;
  int start;
  int size;
  int capacity;

  /** Whether the last update has yet to be applied. */
  boolean isDue;

  private final NetChanges changes;

  MultiplierRow(RowBlock block, NetChanges changes) {
    this.block = block;
    this.changes = changes;
  }

  public int size() {
    return size;
  }

  public int link(int entry) {
    return block.link[start + entry];
  }

  public double value(int entry) {
    return block.value[start + entry];
  }

  /** Makes room for this many calls of {@link #raise}. */
  public void reserve(int more) {
    changes.reserve(more);
    if (size + more > capacity) {
      block.grow(more);
    }
  }

  /** Adds a positive amount to a link's multiplier. Its entry is negative if it has none yet. */
  public void raise(int link, int entry, double amount) {
    if (entry < 0) {
      block.link[start + size] = link;
      block.value[start + size++] = amount;
    } else {
      block.value[start + entry] += amount;
    }
    changes.add(link, amount, entry >>> 31);
  }

  /**
   * From one entry on, replaces μ by {@code rule(μ, Ψ)} wherever Ψ > 0. The rule must not go below
   * 0. Entries that come to 0 are dropped, which renumbers others.
   */
  public void lowerCovered(int firstEntry, CarriedRates carried, DoubleBinaryOperator rule) {
    int[] links = block.link;
    double[] values = block.value;
    int end = start + size;
    int count = carried.findCovered(links, start + firstEntry, end);
    int[] found = carried.found;
    changes.reserve(count);
    int zeros = 0;
    for (int i = 0; i < count; i++) {
      int at = found[i];
      double before = values[at];
      double after = rule.applyAsDouble(before, carried.psi(links[at]));
      int isZero = NetChanges.oneIfZero(after);
      values[at] = after;
      changes.add(links[at], after - before, -isZero);
      found[zeros] = at;
      zeros += isZero;
    }
    size -= zeros;
    while (zeros > 0) {
      int at = found[--zeros];
      links[at] = links[--end];
      values[at] = values[end];
    }
  }
}
