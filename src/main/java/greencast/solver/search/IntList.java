package greencast.solver.search;

import java.util.Arrays;

/** A growing list of ints that keeps its array when cleared, so hot loops do not allocate. */
public final class IntList {
  private int[] values = new int[8];
  private int size;

  public int size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public int get(int index) {
    return values[index];
  }

  public void add(int value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, size + (size >> 1));
    }
    values[size++] = value;
  }

  public void insert(int index, int value) {
    add(value);
    System.arraycopy(values, index, values, index + 1, size - 1 - index);
    values[index] = value;
  }

  public int pop() {
    return values[--size];
  }

  /** Removes a value in constant time by moving the last one into its place. */
  public int swapOut(int index) {
    int value = values[index];
    values[index] = values[--size];
    return value;
  }

  public boolean contains(int value) {
    for (int i = 0; i < size; i++) {
      if (values[i] == value) {
        return true;
      }
    }
    return false;
  }

  /** Keeps the first {@code count} values. */
  public void truncate(int count) {
    size = count;
  }

  public void clear() {
    size = 0;
  }

  public int[] toArray() {
    return Arrays.copyOf(values, size);
  }
}
