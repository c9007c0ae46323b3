package greencast.io.read;

import greencast.model.LengthUnit;
import java.nio.charset.Charset;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a user says about a node or link file.
 *
 * @param unit of its lengths, or null to go by the file, and failing that by the radio
 * @param heightUnit of its heights, where that differs
 * @param columns headings or positions from 1; an empty one means that the file has no such column
 * @param numberRows whether to name the nodes 1, 2, 3 and so on, in place of any ids
 * @param skipUnplaced whether to leave out the rows that have no position
 * @param nameInJob the file as a job names it, so that advice is in job keys; null on a command
 */
public record ReadOptions(
    @Nullable LengthUnit unit,
    @Nullable LengthUnit heightUnit,
    Map<Role, String> columns,
    boolean numberRows,
    boolean skipUnplaced,
    @Nullable Charset encoding,
    @Nullable String nameInJob) {
  public static final ReadOptions NONE =
      new ReadOptions(null, null, Map.of(), false, false, null, null);

  /** All that was said. */
  public Advice given() {
    Advice all = new Advice(nameInJob);
    if (unit != null) {
      all.unit(unit);
    }
    if (heightUnit != null) {
      all.heightUnit(heightUnit);
    }
    columns.forEach(all::column);
    if (numberRows) {
      all.numberRows();
    }
    if (skipUnplaced) {
      all.skipUnplaced();
    }
    return encoding == null ? all : all.encoding(encoding.name());
  }

  /** Flags are added to a command, but a job's {@code network} is replaced as a whole. */
  Advice advice() {
    return nameInJob == null ? new Advice(null) : given();
  }
}
