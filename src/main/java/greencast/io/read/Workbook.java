package greencast.io.read;

import greencast.io.text.RawFile;
import greencast.io.text.TextFile;
import greencast.model.BadInputException;
import greencast.model.Numbers;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/**
 * The first visible sheet of an xlsx file that holds a network. It is read as the text that it
 * would be saved as, so its rows are the lines of messages. The library reads no DTD or outside
 * entity.
 */
final class Workbook {
  private static final int EXCEL_ROWS = 1 << 20;

  private record Page(String name, String text) {}

  private Workbook() {}

  static Table table(RawFile file, ReadOptions options, Consumer<String> notes) {
    List<Page> pages = pages(file);
    // The longest sheet is the likeliest to have been meant.
    NavigableMap<Integer, BadInputException> refusals = new TreeMap<>();
    for (Page page : pages) {
      List<String> held = new ArrayList<>();
      TextFile text = new TextFile(file.name(), page.text());
      try {
        Table table = DelimitedText.table(new Source(text, options, held::add), "\t");
        held.forEach(notes);
        Source source = new Source(text, options, notes);
        if (pages.size() > 1) {
          source.note("passed over %s other sheet(s)".formatted(pages.size() - 1));
        }
        return new Table(
            source,
            "xlsx, sheet " + TextFile.quote(page.name()),
            table.style(),
            null,
            table.columns(),
            table.rows());
      } catch (BadInputException e) {
        refusals.putIfAbsent(page.text().length(), e);
      }
    }
    throw refusals.isEmpty()
        ? file.error("has no visible sheet with rows")
        : refusals.lastEntry().getValue();
  }

  private static List<Page> pages(RawFile file) {
    List<Page> pages = new ArrayList<>();
    long size = 0;
    try (ReadableWorkbook book = new ReadableWorkbook(new ByteArrayInputStream(file.bytes()))) {
      for (Sheet sheet :
          book.getSheets()
              .filter(each -> each.getVisibility() == SheetVisibility.VISIBLE)
              .toList()) {
        String text = text(file, sheet, size);
        size += text.length();
        if (!text.isBlank()) {
          pages.add(
              new Page(
                  String.valueOf(sheet.getName()),
                  Normalizer.normalize(text, Normalizer.Form.NFC)));
        }
      }
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw file.error("is an xlsx file that cannot be read; save it again, or as CSV");
    }
    return pages;
  }

  /** Shared strings and empty cells can make the text far larger than the unpacked file. */
  private static String text(RawFile file, Sheet sheet, long sizeSoFar) throws IOException {
    StringBuilder text = new StringBuilder();
    try (Stream<Row> rows = sheet.openStream()) {
      int line = 1;
      for (var each = rows.iterator(); each.hasNext(); line++) {
        Row row = each.next();
        for (; line < Math.min(row.getRowNum(), EXCEL_ROWS); line++) {
          text.append('\n');
        }
        int tabs = 0;
        for (Cell cell : row) {
          String value = cell == null ? "" : value(cell);
          if (!value.isEmpty()) {
            text.append("\t".repeat(tabs)).append(value);
            tabs = 0;
            file.checkUnpackedSize(sizeSoFar + text.length());
          }
          tabs++;
        }
        text.append('\n');
      }
    }
    return text.toString();
  }

  private static String value(Cell cell) {
    if (cell.getValue() instanceof BigDecimal number) {
      return Numbers.exact(number.doubleValue());
    }
    String text = cell.getText().replaceAll("[\t\r\n]", " ");
    return text.contains("\"") ? '"' + text.replace("\"", "\"\"") + '"' : text;
  }
}
