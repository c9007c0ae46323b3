package greencast.solver.search;

import java.util.Arrays;

/** A binary heap of ints by double keys. Equal keys leave lowest item first; items may repeat. */
public final class MinHeap {
  private double[] keys = new double[64];
  private int[] items = new int[64];
  private int size;

  public boolean isEmpty() {
    return size == 0;
  }

  public void clear() {
    size = 0;
  }

  /** Infinite when empty. */
  public double minKey() {
    return size == 0 ? Double.POSITIVE_INFINITY : keys[0];
  }

  /** The item that {@link #pop} would return. */
  public int peek() {
    return items[0];
  }

  public void push(double key, int item) {
    if (size == keys.length) {
      keys = Arrays.copyOf(keys, 2 * size);
      items = Arrays.copyOf(items, 2 * size);
    }
    int at = size++;
    while (at > 0) {
      int parent = (at - 1) >>> 1;
      if (!precedes(key, item, keys[parent], items[parent])) {
        break;
      }
      keys[at] = keys[parent];
      items[at] = items[parent];
      at = parent;
    }
    keys[at] = key;
    items[at] = item;
  }

  public int pop() {
    int least = items[0];
    double key = keys[--size];
    int item = items[size];
    int at = 0;
    for (int child = 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size
          && precedes(keys[child + 1], items[child + 1], keys[child], items[child])) {
        child++;
      }
      if (!precedes(keys[child], items[child], key, item)) {
        break;
      }
      keys[at] = keys[child];
      items[at] = items[child];
      at = child;
    }
    keys[at] = key;
    items[at] = item;
    return least;
  }

  private static boolean precedes(double key, int item, double otherKey, int otherItem) {
    return key < otherKey || (key == otherKey && item < otherItem);
  }
}
