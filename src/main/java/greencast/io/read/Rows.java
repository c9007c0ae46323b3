package greencast.io.read;

import greencast.io.text.Spreadsheet;
import greencast.io.text.TextFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Splits text into rows of trimmed cells, and leaves out the rows that are empty. */
final class Rows {
  /** Stands for any run of spaces and tabs. */
  static final char BLANKS = ' ';

  private static final int MAX_LINE = 1 << 16;
  private static final Pattern WORD =
      Pattern.compile("\"((?:[^\"]++|\"\")*+)\"|([^\\h]++(?:\\h++[(\\[][^)\\]]*+[)\\]])?)");

  /**
   * Cells may be missing at the end of a row; they read as empty. {@code written} counts them too.
   * A row is {@code commented} if it starts with a # outside quotes.
   */
  record Row(long line, List<String> cells, int written, boolean commented) {
    String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }
  }

  private final TextFile file;
  private final int limit;
  private final List<Row> rows = new ArrayList<>();

  private Rows(TextFile file, int limit) {
    this.file = file;
    this.limit = limit;
  }

  static List<Row> all(TextFile file, char separator) {
    return new Rows(file, Integer.MAX_VALUE).split(separator);
  }

  /** The first rows, or those before the first broken quote. */
  static List<Row> sample(TextFile file, char separator, int limit) {
    return new Rows(file, limit).split(separator);
  }

  private List<Row> split(char separator) {
    if (separator == BLANKS) {
      splitWords();
    } else {
      splitCsv(separator);
    }
    return rows;
  }

  private void splitWords() {
    long line = 0;
    for (var lines = file.text().lines().iterator(); lines.hasNext() && rows.size() < limit; ) {
      String text = lines.next();
      if (text.length() > MAX_LINE) {
        throw file.error(line + 1, "is longer than the limit of " + MAX_LINE + " characters");
      }
      List<String> cells = new ArrayList<>();
      for (Matcher word = WORD.matcher(text); word.find(); ) {
        cells.add(word.group(1) == null ? word.group(2) : word.group(1).replace("\"\"", "\""));
      }
      add(++line, cells, startsWithHash(text, 0));
    }
  }

  private void splitCsv(char separator) {
    CSVFormat format =
        CSVFormat.RFC4180.builder().setDelimiter(separator).setIgnoreSurroundingSpaces(true).get();
    long line = 1;
    try (CSVParser parser = CSVParser.parse(file.text(), format)) {
      for (var records = parser.iterator(); rows.size() < limit && records.hasNext(); ) {
        CSVRecord record = records.next();
        add(
            line,
            record.toList(),
            record.get(0).contains("#")
                && startsWithHash(file.text(), (int) record.getCharacterPosition()));
        line +=
            1
                + record.stream()
                    .mapToLong(cell -> cell.chars().filter(c -> c == '\n').count())
                    .sum();
      }
    } catch (IOException | UncheckedIOException e) {
      if (limit == Integer.MAX_VALUE) {
        throw file.error(line, "a quote is not closed, or has text after it; mend the quotes");
      }
    }
  }

  private static boolean startsWithHash(String text, int from) {
    int at = from;
    while (at < text.length() && isBlank(text.charAt(at))) {
      at++;
    }
    return text.startsWith("#", at);
  }

  private void add(long line, List<String> written, boolean commented) {
    List<String> cells = new ArrayList<>();
    written.forEach(cell -> cells.add(Spreadsheet.unprotect(trim(cell))));
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    if (!cells.isEmpty()) {
      rows.add(new Row(line, List.copyOf(cells), written.size(), commented));
    }
  }

  private static String trim(String cell) {
    int start = 0;
    int end = cell.length();
    while (start < end && isBlank(cell.charAt(start))) {
      start++;
    }
    while (start < end && isBlank(cell.charAt(end - 1))) {
      end--;
    }
    return cell.substring(start, end);
  }

  private static boolean isBlank(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\u200B';
  }
}
