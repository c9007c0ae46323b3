package greencast.schedule;

import greencast.study.Run;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A task's rows for the trip to the driver, many times smaller and faster than serialised records.
 */
public final class PackedRuns implements Serializable {
  private static final long serialVersionUID = 1;

  // Each value is one of these tags, and then what the tag calls for.
  private static final byte AS_ABOVE = 0;
  private static final byte DOUBLE = 1;
  private static final byte LONG = 2;
  private static final byte INT = 3;
  private static final byte SHARED = 4;

  private final int count;
  private final byte[] bytes;

  /** Cells, texts, statuses and null, each once. */
  private final ArrayList<@Nullable Object> shared = new ArrayList<>();

  PackedRuns(List<Run> runs) {
    count = runs.size();
    @Nullable Object[] above = new Object[Run.TABLE.componentCount()];
    ByteBuffer out = ByteBuffer.allocate(count * above.length * (1 + Long.BYTES));
    Map<@Nullable Object, Integer> places = new HashMap<>();
    for (Run run : runs) {
      for (int i = 0; i < above.length; i++) {
        Object value = Run.TABLE.component(run, i);
        if (Objects.equals(value, above[i])) {
          out.put(AS_ABOVE);
        } else if (value instanceof Double number) {
          out.put(DOUBLE).putDouble(number);
        } else if (value instanceof Long number) {
          out.put(LONG).putLong(number);
        } else if (value instanceof Integer number) {
          out.put(INT).putInt(number);
        } else {
          int place = places.computeIfAbsent(value, unseen -> shared.size());
          if (place == shared.size()) {
            shared.add(value);
          }
          out.put(SHARED).putInt(place);
        }
        above[i] = value;
      }
    }
    bytes = Arrays.copyOf(out.array(), out.position());
  }

  public int size() {
    return count;
  }

  public List<Run> unpack() {
    List<Run> runs = new ArrayList<>(count);
    @Nullable Object[] values = new Object[Run.TABLE.componentCount()];
    for (ByteBuffer in = ByteBuffer.wrap(bytes); in.hasRemaining(); ) {
      for (int i = 0; i < values.length; i++) {
        switch (in.get()) {
          case DOUBLE -> values[i] = in.getDouble();
          case LONG -> values[i] = in.getLong();
          case INT -> values[i] = in.getInt();
          case SHARED -> values[i] = shared.get(in.getInt());
          default -> {}
        }
      }
      runs.add(Run.TABLE.fromComponents(values));
    }
    return runs;
  }
}
