package greencast.store;

import greencast.study.TableLayout;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;

/**
 * One open Parquet file. All is read from the stream that was opened, since Hadoop's vectored reads
 * would open the path again and might find a newer file.
 */
final class ParquetInput implements Closeable {

  private final ParquetFileReader reader;
  private final MessageType schema;

  private ParquetInput(long length, SeekableInputStream in) throws IOException {
    InputFile file =
        new InputFile() {
          @Override
          public long getLength() {
            return length;
          }

          @Override
          public SeekableInputStream newStream() {
            return in;
          }
        };
    try {
      reader =
          ParquetFileReader.open(file, HadoopReadOptions.builder(new Configuration(false)).build());
    } catch (RuntimeException e) {
      in.close();
      throw new IOException("it is damaged, or not a Parquet file");
    }
    schema = reader.getFileMetaData().getSchema();
  }

  static ParquetInput open(Folder folder, String relative) throws IOException {
    String file = folder.find(relative).orElse(relative);
    long listed = folder.fs.getFileStatus(folder.path(file)).getLen();
    FSDataInputStream in = folder.fs.open(folder.path(file));
    // A running driver may replace the file, so the length should be that of the one opened.
    long length =
        folder.local(file).isPresent() && listed < Integer.MAX_VALUE ? in.available() : listed;
    return new ParquetInput(
        length,
        new DelegatingSeekableInputStream(in) {
          @Override
          public long getPos() throws IOException {
            return in.getPos();
          }

          @Override
          public void seek(long position) throws IOException {
            in.seek(position);
          }
        });
  }

  static ParquetInput of(byte[] bytes) throws IOException {
    ByteArrayInputStream in = new ByteArrayInputStream(bytes);
    return new ParquetInput(
        bytes.length,
        new DelegatingSeekableInputStream(in) {
          @Override
          public long getPos() {
            return (long) bytes.length - in.available();
          }

          @Override
          public void seek(long position) throws IOException {
            in.reset();
            in.skipNBytes(position);
          }
        });
  }

  long rows() {
    return reader.getRecordCount();
  }

  List<String> columnNames() {
    return schema.getColumns().stream().map(column -> column.getPath()[0]).toList();
  }

  @Nullable String footer(String key) {
    return reader.getFileMetaData().getKeyValueMetaData().get(key);
  }

  void copyTo(ParquetFileWriter writer) throws IOException {
    reader.appendTo(writer);
  }

  /** The rows from one up to but not another. It can be called once. */
  <R extends Record> void read(TableLayout<R> table, long from, long to, Consumer<R> sink)
      throws IOException {
    if (to > rows()) {
      throw new IOException("it has fewer rows than it had");
    }
    long start = 0;
    for (BlockMetaData group : reader.getRowGroups()) {
      long end = start + group.getRowCount();
      if (end <= from || start >= to) {
        reader.skipNextRowGroup();
      } else {
        IntFunction<R> rows = decode(table);
        for (long row = Math.max(from, start); row < Math.min(to, end); row++) {
          sink.accept(rows.apply((int) (row - start)));
        }
      }
      start = end;
    }
  }

  private <R extends Record> IntFunction<R> decode(TableLayout<R> table) throws IOException {
    try {
      PageReadStore pages = reader.readNextRowGroup();
      ColumnReadStoreImpl store =
          new ColumnReadStoreImpl(
              pages,
              new DummyRecordConverter(schema).getRootConverter(),
              schema,
              reader.getFileMetaData().getCreatedBy());
      return table.fromColumns(
          name ->
              schema.containsField(name) ? values(store, name, (int) pages.getRowCount()) : null);
    } catch (RuntimeException e) {
      throw new IOException("it is damaged");
    }
  }

  private @Nullable Object[] values(ColumnReadStoreImpl store, String name, int rows) {
    ColumnDescriptor column = schema.getColumnDescription(new String[] {name});
    ColumnReader in = store.getColumnReader(column);
    Map<Binary, String> texts = new HashMap<>();
    @Nullable Object[] values = new Object[rows];
    Object above = null;
    for (int row = 0; row < rows; row++, in.consume()) {
      if (in.getCurrentDefinitionLevel() == column.getMaxDefinitionLevel()) {
        Object value =
            switch (column.getPrimitiveType().getPrimitiveTypeName()) {
              case DOUBLE -> in.getDouble();
              case INT64 -> in.getLong();
              case INT32 -> in.getInteger();
              case BOOLEAN -> in.getBoolean();
              default -> texts.computeIfAbsent(in.getBinary(), Binary::toStringUsingUTF8);
            };
        // Most columns repeat themselves, and one object then serves many rows.
        above = value.equals(above) ? above : value;
        values[row] = above;
      }
    }
    return values;
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
