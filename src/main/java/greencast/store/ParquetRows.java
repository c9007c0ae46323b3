package greencast.store;

import greencast.study.TableLayout;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;

/** Turns a table's rows into Parquet's records. */
final class ParquetRows<R extends Record> extends WriteSupport<R> {
  private static final Map<Class<?>, PrimitiveTypeName> TYPES =
      Map.of(
          Double.class,
          PrimitiveTypeName.DOUBLE,
          Integer.class,
          PrimitiveTypeName.INT32,
          Long.class,
          PrimitiveTypeName.INT64,
          Boolean.class,
          PrimitiveTypeName.BOOLEAN,
          String.class,
          PrimitiveTypeName.BINARY);

  private final List<TableLayout.Column<R>> columns;
  private final Map<String, Binary> encoded = new HashMap<>();
  private @Nullable RecordConsumer consumer;

  ParquetRows(TableLayout<R> table) {
    columns = table.columns();
  }

  @Override
  @SuppressWarnings("deprecation") // Spark 3's Parquet has no other
  public WriteContext init(Configuration unused) {
    return new WriteContext(schema(), Map.of());
  }

  MessageType schema() {
    List<Type> fields = new ArrayList<>();
    for (TableLayout.Column<R> column : columns) {
      fields.add(
          Types.primitive(
                  TYPES.get(column.type()),
                  column.nullable() ? Type.Repetition.OPTIONAL : Type.Repetition.REQUIRED)
              .as(column.type() == String.class ? LogicalTypeAnnotation.stringType() : null)
              .named(column.name()));
    }
    return new MessageType("greencast", fields);
  }

  @Override
  public void prepareForWrite(RecordConsumer records) {
    consumer = records;
  }

  @Override
  public void write(R row) {
    RecordConsumer out = Objects.requireNonNull(consumer);
    out.startMessage();
    for (int i = 0; i < columns.size(); i++) {
      Object value = columns.get(i).value().apply(row);
      if (value != null) {
        out.startField(columns.get(i).name(), i);
        if (value instanceof Double number) {
          out.addDouble(number);
        } else if (value instanceof Long number) {
          out.addLong(number);
        } else if (value instanceof Integer number) {
          out.addInteger(number);
        } else if (value instanceof Boolean flag) {
          out.addBoolean(flag);
        } else {
          out.addBinary(encoded.computeIfAbsent((String) value, Binary::fromString));
        }
        out.endField(columns.get(i).name(), i);
      }
    }
    out.endMessage();
  }
}
