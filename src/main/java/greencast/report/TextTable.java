package greencast.report;

import greencast.io.text.Markup;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Columns lined up for a terminal. The first few are text, set left; the rest are set right. */
public final class TextTable {
  private final int textColumns;
  private final List<List<String>> rows = new ArrayList<>();

  public TextTable(int textColumns, List<String> headings) {
    this.textColumns = textColumns;
    add(headings);
  }

  /** A dash where there is no number. */
  public static String number(@Nullable Double value, int decimals) {
    return value == null
        ? "-"
        : String.format(Locale.ROOT, "%." + decimals + "f", value).replaceFirst("^-(?=[0.]*$)", "");
  }

  public void add(List<String> cells) {
    rows.add(cells.stream().map(Markup::printable).toList());
  }

  @Override
  public String toString() {
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      for (int column = 0; column < widths.length; column++) {
        widths[column] = Math.max(widths[column], row.get(column).length());
      }
    }
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < widths.length; column++) {
        String gap = " ".repeat(widths[column] - row.get(column).length());
        line.append("  ")
            .append(column < textColumns ? row.get(column) + gap : gap + row.get(column));
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }
}
