package greencast.store;

import greencast.study.TableLayout;
import java.io.IOException;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.DelegatingPositionOutputStream;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.schema.MessageType;

/**
 * Single Parquet files, written and read by the driver with Spark's own Parquet library. A Spark
 * job would wait for a free core behind runs that take minutes, while finished rows went unsaved.
 */
public final class ParquetFiles {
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
    @SuppressWarnings("deprecation") // Spark 3's Parquet has no other
    protected ParquetRows<R> getWriteSupport(Configuration unused) {
      return new ParquetRows<>(table);
    }
  }

  private static final long ROW_GROUP_BYTES = 16L << 20;
  private static final Configuration DEFAULTS = new Configuration(false);

  private ParquetFiles() {}

  /** The rows are fed one by one, so that a table need not fit in memory. */
  public static <R extends Record> void write(
      Folder folder, String relative, TableLayout<R> table, Consumer<Consumer<R>> rows) {
    folder.write(
        relative,
        out -> {
          try (ParquetWriter<R> writer =
              new Builder<>(outputFile(out), table)
                  .withConf(new Configuration(DEFAULTS))
                  .withCompressionCodec(CompressionCodecName.SNAPPY)
                  .withRowGroupSize(ROW_GROUP_BYTES)
                  .build()) {
            rows.accept(row -> folder.writing(relative, () -> append(writer, row)));
          }
        });
  }

  private static <R> boolean append(ParquetWriter<R> writer, R row) throws IOException {
    writer.write(row);
    return true;
  }

  static <R extends Record> void read(
      Folder folder, String relative, TableLayout<R> table, Consumer<R> sink) {
    read(folder, relative, row -> sink.accept(table.row(column -> ParquetRows.value(row, column))));
  }

  static void read(Folder folder, String relative, Consumer<Group> sink) {
    folder.reading(
        relative,
        () -> {
          try (ParquetFileReader file = open(folder, relative)) {
            read(file, sink);
          }
          return true;
        });
  }

  static void read(ParquetFileReader file, Consumer<Group> sink) throws IOException {
    MessageType schema = file.getFileMetaData().getSchema();
    for (PageReadStore pages = file.readNextRowGroup();
        pages != null;
        pages = file.readNextRowGroup()) {
      RecordReader<Group> records =
          new ColumnIOFactory()
              .getColumnIO(schema)
              .getRecordReader(pages, new GroupRecordConverter(schema));
      for (long row = 0; row < pages.getRowCount(); row++) {
        sink.accept(records.read());
      }
    }
  }

  static ParquetFileReader open(Folder folder, String relative) throws IOException {
    FSDataInputStream in = folder.fs.open(folder.path(relative));
    try {
      // A running driver may replace the file, so the length must be that of the one opened.
      long length =
          folder.local(relative).isPresent() && in.available() < Integer.MAX_VALUE
              ? in.available()
              : folder.fs.getFileStatus(folder.path(relative)).getLen();
      return ParquetFileReader.open(
          new InputFile() {
            @Override
            public long getLength() {
              return length;
            }

            @Override
            public SeekableInputStream newStream() {
              return plainStream(in);
            }
          });
    } catch (RuntimeException e) {
      in.close();
      throw new IOException("it is damaged, or not a Parquet file");
    }
  }

  /** Without Hadoop's vectored reads, which open the path again and may find a newer file. */
  private static SeekableInputStream plainStream(FSDataInputStream in) {
    return new DelegatingSeekableInputStream(in) {
      @Override
      public long getPos() throws IOException {
        return in.getPos();
      }

      @Override
      public void seek(long position) throws IOException {
        in.seek(position);
      }
    };
  }

  /** The stream stays open, for {@link Folder} to sync and close. */
  private static OutputFile outputFile(FSDataOutputStream out) {
    PositionOutputStream stream =
        new DelegatingPositionOutputStream(out) {
          @Override
          public long getPos() throws IOException {
            return out.getPos();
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
