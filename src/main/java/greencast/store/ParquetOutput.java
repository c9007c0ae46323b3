package greencast.store;

import greencast.study.TableLayout;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.DelegatingPositionOutputStream;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;

/**
 * Writes Parquet on the driver, with Spark's own Parquet library. A Spark job would wait for a free
 * core behind runs that take minutes, while finished rows went unsaved.
 *
 * <p>Rows are encoded once, into a <i>chunk</i>: a whole Parquet file in memory. A stored file is
 * the row groups of its chunks, copied byte for byte, and a footer.
 */
@SuppressWarnings("deprecation") // Spark 3's Parquet lacks the newer methods
public final class ParquetOutput {
  static final int CHUNK_ROWS = 100_000;

  private static final class Builder<R extends Record>
      extends ParquetWriter.Builder<R, Builder<R>> {
    private final TableLayout<R> table;

    Builder(OutputFile file, TableLayout<R> table) {
      super(file);
      this.table = table;
    }

    @Override
    protected Builder<R> self() {
      return this;
    }

    @Override
    protected ParquetRows<R> getWriteSupport(Configuration unused) {
      return new ParquetRows<>(table);
    }
  }

  private ParquetOutput() {}

  /** Replaces the one file of an aggregate table. */
  public static <R extends Record> void writeTable(
      Folder folder, String name, TableLayout<R> table, List<R> rows) {
    write(folder, name + "/part-0.parquet", table, rows, Map.of());
  }

  static <R extends Record> void write(
      Folder folder, String file, TableLayout<R> table, List<R> rows, Map<String, String> footer) {
    write(
        folder,
        file,
        table,
        sink -> {
          for (int from = 0; from < rows.size(); from += CHUNK_ROWS) {
            sink.accept(chunk(table, rows.subList(from, Math.min(rows.size(), from + CHUNK_ROWS))));
          }
        },
        () -> footer);
  }

  /** The chunks are fed one by one, and the footer's entries asked for after the last. */
  static void write(
      Folder folder,
      String file,
      TableLayout<?> table,
      Consumer<Consumer<byte[]>> chunks,
      Supplier<Map<String, String>> footer) {
    folder.write(
        file,
        out -> {
          ParquetFileWriter writer =
              new ParquetFileWriter(
                  outputFile(out),
                  new ParquetRows<>(table).schema(),
                  ParquetFileWriter.Mode.CREATE,
                  0,
                  0);
          writer.start();
          chunks.accept(
              chunk ->
                  folder.writing(
                      file,
                      () -> {
                        try (ParquetInput input = ParquetInput.of(chunk)) {
                          input.copyTo(writer);
                        }
                        return true;
                      }));
          writer.end(footer.get());
        });
  }

  static <R extends Record> byte[] chunk(TableLayout<R> table, List<R> rows) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ParquetWriter<R> writer =
        new Builder<>(outputFile(bytes), table)
            .withConf(new Configuration(false))
            .withCompressionCodec(CompressionCodecName.SNAPPY)
            .build()) {
      for (R row : rows) {
        writer.write(row);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** The stream stays open, for {@link Folder} to sync and close. */
  private static OutputFile outputFile(OutputStream target) {
    FSDataOutputStream counted = new FSDataOutputStream(target, null);
    PositionOutputStream stream =
        new DelegatingPositionOutputStream(counted) {
          @Override
          public long getPos() {
            return counted.getPos();
          }

          @Override
          public void close() throws IOException {
            flush();
          }
        };
    return new OutputFile() {
      @Override
      public PositionOutputStream create(long blockSizeHint) {
        return stream;
      }

      @Override
      public PositionOutputStream createOrOverwrite(long blockSizeHint) {
        return stream;
      }

      @Override
      public boolean supportsBlockSize() {
        return false;
      }

      @Override
      public long defaultBlockSize() {
        return 0;
      }
    };
  }
}
