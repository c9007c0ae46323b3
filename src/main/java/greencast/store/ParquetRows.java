package greencast.store;

import greencast.study.TableLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;

/** Turns a table's rows into Parquet's records, and back. */
final class ParquetRows<R extends Record> extends WriteSupport<R> {
  private static final Map<Class<?>, PrimitiveTypeName> TYPES =
      Map.of(
          Double.class, PrimitiveTypeName.DOUBLE,
          Integer.class, PrimitiveTypeName.INT32,
          Long.class, PrimitiveTypeName.INT64,
          String.class, PrimitiveTypeName.BINARY);

  private final List<TableLayout.Column<R>> columns;
  private @Nullable RecordConsumer consumer;

  ParquetRows(TableLayout<R> table) {
    columns = table.columns();
  }

  @Override
  @SuppressWarnings("deprecation") // Spark 3's Parquet has no other
  public WriteContext init(Configuration unused) {
    List<Type> fields = new ArrayList<>();
    for (TableLayout.Column<R> column : columns) {
      fields.add(
          Types.primitive(
                  TYPES.get(column.type()),
                  column.nullable() ? Type.Repetition.OPTIONAL : Type.Repetition.REQUIRED)
              .as(column.type() == String.class ? LogicalTypeAnnotation.stringType() : null)
              .named(column.name()));
    }
    return new WriteContext(new MessageType("greencast", fields), Map.of());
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
        } else {
          out.addBinary(Binary.fromString((String) value));
        }
        out.endField(columns.get(i).name(), i);
      }
    }
    out.endMessage();
  }

  static @Nullable Object value(Group row, String column) {
    int field = row.getType().getFieldIndex(column);
    if (row.getFieldRepetitionCount(field) == 0) {
      return null;
    }
    return switch (row.getType().getType(field).asPrimitiveType().getPrimitiveTypeName()) {
      case DOUBLE -> row.getDouble(field, 0);
      case INT64 -> row.getLong(field, 0);
      case INT32 -> row.getInteger(field, 0);
      default -> row.getString(field, 0);
    };
  }
}
