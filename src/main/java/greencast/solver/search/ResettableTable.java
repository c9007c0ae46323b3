package greencast.solver.search;

import java.util.Arrays;

/**
 * A table of small numbers that is emptied in constant time. Numbers are stored above a base that
 * only rises, so what was put before the last {@link #clear} reads as negative.
 */
public final class ResettableTable {
  private final int[] stored;
  private int base = 1;
  private int limit;

  public ResettableTable(int keys) {
    stored = new int[keys];
  }

  /** Empties the table, for numbers from 0 up to but not {@code newLimit}. */
  public void clear(int newLimit) {
    base += limit;
    limit = newLimit;
    if (base > Integer.MAX_VALUE - limit) {
      Arrays.fill(stored, 0);
      base = 1;
    }
  }

  /** Negative where nothing was put. */
  public int get(int key) {
    return stored[key] - base;
  }

  public void put(int key, int number) {
    stored[key] = base + number;
  }

  /** Empties the table, and numbers a stretch of keys from 0. */
  public void number(int[] keys, int from, int to) {
    clear(to - from);
    int[] table = stored;
    for (int at = from, offset = base - from; at < to; at++) {
      table[keys[at]] = offset + at;
    }
  }
}
