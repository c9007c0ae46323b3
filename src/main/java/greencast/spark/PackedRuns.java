package greencast.spark;

import greencast.solver.Status;
import greencast.study.Cell;
import greencast.study.Run;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * What aggregation needs of each run, packed small and sent out by the driver, so that executors
 * need no access to the result folder. Cells and algorithms travel as numbers, never as SQL text.
 */
public final class PackedRuns {
  private static final int ROW_BYTES = 2 * Integer.BYTES + Long.BYTES + Double.BYTES + 2;
  private static final int ROWS_PER_CHUNK = 100_000;

  final List<Cell> cells = new ArrayList<>();
  final List<String> algorithms = new ArrayList<>();

  private final Map<Cell, Integer> cellNumbers = new HashMap<>();
  private final List<byte[]> chunks = new ArrayList<>();
  private final ByteBuffer chunk = ByteBuffer.allocate(ROW_BYTES * ROWS_PER_CHUNK);

  public void add(Run run) {
    int cell = cellNumbers.computeIfAbsent(run.cell(), unseen -> cells.size());
    if (cell == cells.size()) {
      cells.add(run.cell());
    }
    if (!algorithms.contains(run.algorithm())) {
      algorithms.add(run.algorithm());
    }
    chunk.putInt(cell).putInt(algorithms.indexOf(run.algorithm())).putLong(run.seed());
    chunk.putDouble(run.power() == null ? Double.NaN : run.power());
    chunk
        .put((byte) (run.status() == Status.INFEASIBLE ? 0 : 1))
        .put((byte) (run.failed() ? 1 : 0));
    if (!chunk.hasRemaining()) {
      seal();
    }
  }

  private void seal() {
    chunks.add(Arrays.copyOf(chunk.array(), chunk.position()));
    chunk.clear();
  }

  Dataset<Row> toDataset(SparkSession session) {
    seal();
    JavaSparkContext spark = JavaSparkContext.fromSparkContext(session.sparkContext());
    return session.createDataFrame(
        spark.parallelize(chunks, chunks.size()).flatMap(PackedRuns::unpack),
        StructType.fromDDL(
            "cell INT, algorithm INT, seed LONG, power DOUBLE, solvable BOOLEAN, failed BOOLEAN"));
  }

  private static Iterator<Row> unpack(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    return IntStream.range(0, bytes.length / ROW_BYTES)
        .mapToObj(
            row ->
                RowFactory.create(
                    in.getInt(),
                    in.getInt(),
                    in.getLong(),
                    nullIfNaN(in.getDouble()),
                    in.get() == 1,
                    in.get() == 1))
        .iterator();
  }

  private static @Nullable Double nullIfNaN(double value) {
    return Double.isNaN(value) ? null : value;
  }
}
