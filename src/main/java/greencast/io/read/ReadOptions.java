package greencast.io.read;

import greencast.model.LengthUnit;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a user says about a node or link file.
 *
 * @param unit of its lengths, or null to go by the file, and failing that by the radio
 * @param columns headings or positions from 1; an empty one means that the file has no such column
 * @param numberRows whether to name the nodes 1, 2, 3 and so on, in place of any ids
 */
public record ReadOptions(
    @Nullable LengthUnit unit, Map<Role, String> columns, boolean numberRows) {
  public static final ReadOptions NONE = new ReadOptions(null, Map.of(), false);
}
