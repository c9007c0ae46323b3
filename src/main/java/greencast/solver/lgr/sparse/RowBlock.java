package greencast.solver.lgr.sparse;

import java.util.Arrays;

/**
 * The rows of a few destinations that S1 takes one after another, in one pair of arrays, so that
 * memory streams them. Invariant: the rows lie in order, and none overlaps another's spare room. No
 * row uses the first place, whose value is 0.
 */
final class RowBlock {
  final MultiplierRow[] rows;
  int[] link = new int[0];
  double[] value = new double[1];

  RowBlock(int destinations, NetChanges changes) {
    rows = new MultiplierRow[destinations];
    Arrays.setAll(rows, row -> new MultiplierRow(this, changes));
  }

  /** Moves every row, and gives each room to spare, so that this is rare. */
  void grow(int more) {
    int length = 1;
    for (MultiplierRow row : rows) {
      row.capacity = row.size + row.size / 8 + 2 * more + 16;
      length = Math.addExact(length, row.capacity);
    }
    int[] newLink = new int[length];
    double[] newValue = new double[length];
    int start = 1;
    for (MultiplierRow row : rows) {
      System.arraycopy(link, row.start, newLink, start, row.size);
      System.arraycopy(value, row.start, newValue, start, row.size);
      row.start = start;
      start += row.capacity;
    }
    link = newLink;
    value = newValue;
  }
}
