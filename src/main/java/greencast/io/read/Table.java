package greencast.io.read;

import greencast.io.read.Rows.Row;
import greencast.model.LengthUnit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A file of any format as rows of text, with their columns' roles. Every format becomes one, so
 * that one rule reads them all.
 *
 * @param format its name, for the user
 * @param usualUnit of lengths in this format, if it has one
 */
record Table(
    Source source,
    String format,
    Style style,
    @Nullable LengthUnit usualUnit,
    Columns columns,
    List<Row> rows) {
  enum Style {
    /** Delimited text, with one decimal mark throughout. */
    TEXT,

    /** The same, from where a comma that could mark decimals does. */
    SEMICOLONS,

    /** Each record has fields of its own, may lack an id, and writes numbers its own way. */
    RECORDS
  }

  Table with(Columns other, List<Row> kept) {
    return new Table(source, format, style, usualUnit, other, kept);
  }
}
