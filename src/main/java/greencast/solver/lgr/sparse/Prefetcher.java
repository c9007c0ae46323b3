package greencast.solver.lgr.sparse;

/**
 * Brings arrays into the cache by one read from each line. Memory streams many times faster than it
 * answers scattered reads, and Java has no prefetch instruction.
 */
final class Prefetcher {
  private static final int LINE_BYTES = 64;

  /** Keeps the compiler from dropping the reads. */
  long sum;

  void fetch(int[] array, int from, int to) {
    int read = 0;
    for (int at = from; at < to; at += LINE_BYTES / Integer.BYTES) {
      read += array[at];
    }
    sum += read;
  }

  void fetch(double[] array, int from, int to) {
    long read = 0;
    for (int at = from; at < to; at += LINE_BYTES / Double.BYTES) {
      read += Double.doubleToRawLongBits(array[at]);
    }
    sum += read;
  }
}
