package greencast.study;

import greencast.solver.Status;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a result table, which follow from its row's record: a {@link Cell} gives a column
 * for each axis, and any other component one column, named in snake case and nullable if so marked.
 */
public final class TableLayout<R extends Record> {
  /** The type is Double, Integer, Long, Boolean or String. */
  public record Column<R>(
      String name, Class<?> type, boolean nullable, Function<R, @Nullable Object> value) {}

  /** Released tables begin with these, and the density after the nodes. Other axes come last. */
  private static final List<Axis> LEADING =
      List.of(
          Axis.SIDE, Axis.NODES, Axis.GROUP, Axis.BANDWIDTH, Axis.RADIO, Axis.RADII, Axis.ALPHA);

  private final RecordComponent[] components;
  private final List<String> names;
  private final Constructor<R> constructor;
  private final List<Column<R>> columns = new ArrayList<>();

  public TableLayout(Class<R> row) {
    components = row.getRecordComponents();
    names = Arrays.stream(components).map(TableLayout::name).toList();
    Class<?>[] types =
        Arrays.stream(components).map(RecordComponent::getType).toArray(Class[]::new);
    constructor = reflect(() -> row.getConstructor(types));
    List<Column<R>> last = new ArrayList<>();
    for (RecordComponent component : components) {
      Method accessor = component.getAccessor();
      Function<R, Object> value = of -> reflect(() -> accessor.invoke(of));
      Class<?> type = MethodType.methodType(component.getType()).wrap().returnType();
      if (type == Cell.class) {
        Function<R, Cell> cell = value.andThen(Cell.class::cast);
        LEADING.forEach(axis -> columns.add(column(axis, cell)));
        columns.add(2, new Column<>("density", Double.class, true, of -> cell.apply(of).density()));
        Axis.ALL.stream().filter(a -> !LEADING.contains(a)).forEach(a -> last.add(column(a, cell)));
      } else if (type == Status.class) {
        columns.add(
            new Column<>(
                name(component), String.class, false, of -> ((Status) value.apply(of)).label()));
      } else {
        boolean nullable = component.getAnnotatedType().isAnnotationPresent(Nullable.class);
        columns.add(new Column<>(name(component), type, nullable, value));
      }
    }
    columns.addAll(last);
  }

  private static <R> Column<R> column(Axis axis, Function<R, Cell> cell) {
    return new Column<>(
        axis.names().column(), axis.type(), axis == Axis.SIDE, of -> cell.apply(of).get(axis));
  }

  private static String name(RecordComponent component) {
    return component.getName().replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT);
  }

  public List<Column<R>> columns() {
    return columns;
  }

  /** A row from its values by the names of their columns. */
  public R row(Function<String, @Nullable Object> stored) {
    @Nullable Object[] arguments = new Object[components.length];
    for (int i = 0; i < components.length; i++) {
      if (components[i].getType() == Cell.class) {
        Cell cell = Cell.EMPTY;
        for (Axis axis : Axis.ALL) {
          cell = cell.with(axis, stored.apply(axis.names().column()));
        }
        arguments[i] = cell;
      } else {
        Object value = stored.apply(names.get(i));
        arguments[i] =
            components[i].getType() == Status.class
                ? Status.valueOf(String.valueOf(value).toUpperCase(Locale.ROOT))
                : value;
      }
    }
    return reflect(() -> constructor.newInstance(arguments));
  }

  private interface Reflection<T> {
    T get() throws ReflectiveOperationException;
  }

  private static <T> T reflect(Reflection<T> call) {
    try {
      return call.get();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("a table's row must be a public record", e);
    }
  }
}
