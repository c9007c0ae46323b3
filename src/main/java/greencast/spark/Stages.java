package greencast.spark;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function;

/** Shuffles and collects lists of any serialisable items, a whole list at a time. */
final class Stages {
  private static final long ROWS_PER_BUCKET = 500_000;

  private Stages() {}

  /** Enough that one task can hold a bucket. */
  static int bucketsFor(long rows) {
    return (int) (1 + rows / ROWS_PER_BUCKET);
  }

  /** A list for each bucket. Items whose hashes are equal meet in one, in no set order. */
  static <T> JavaRDD<List<T>> regroup(
      JavaRDD<List<T>> lists, Function<T, Integer> hash, int buckets) {
    return lists
        .flatMap(
            list -> {
              Map<Integer, List<T>> sorted = new HashMap<>();
              for (T item : list) {
                // The hashes of round numbers differ only in their high bits.
                int mixed = (int) ((hash.call(item) * 0x9e3779b97f4a7c15L) >>> 33);
                sorted.computeIfAbsent(mixed % buckets, bucket -> new ArrayList<>()).add(item);
              }
              return sorted.entrySet().stream()
                  .map(entry -> new Parcel<>(entry.getKey(), entry.getValue()))
                  .iterator();
            })
        .groupBy(parcel -> parcel.bucket, buckets)
        .values()
        .map(
            parcels -> {
              List<T> all = new ArrayList<>();
              parcels.forEach(parcel -> all.addAll(parcel.open()));
              return all;
            });
  }

  /** Throws {@link CancellationException} once {@code stop} is true. */
  static <T> List<T> collect(JavaRDD<T> values, BooleanSupplier stop)
      throws ExecutionException, InterruptedException {
    JavaFutureAction<List<Parcel<T>>> job = values.map(value -> new Parcel<>(value)).collectAsync();
    try {
      while (!stop.getAsBoolean()) {
        try {
          return job.get(100, TimeUnit.MILLISECONDS).stream().map(Parcel::open).toList();
        } catch (TimeoutException e) {
          // Time to ask again whether to stop.
        }
      }
      throw new CancellationException();
    } finally {
      if (!job.isDone() && !values.context().isStopped()) {
        job.cancel(true);
      }
    }
  }
}
