package greencast.io.text;

import java.util.regex.Pattern;

/** Keeps ids text in CSV that a spreadsheet may open. */
public final class Spreadsheet {
  /** What a spreadsheet leaves alone: a small whole number, or a word that is no date or truth. */
  private static final Pattern SAFE =
      Pattern.compile(
          "0|[1-9]\\d{0,10}|(?!(?:true|false)$|(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)"
              + "\\p{L}*[-/., ]*\\d)\\p{L}.*",
          Pattern.CASE_INSENSITIVE | Pattern.DOTALL);

  private Spreadsheet() {}

  /** Writes any other id as ="id", a constant that a spreadsheet shows as the id itself. */
  public static String protect(String id) {
    return SAFE.matcher(id).matches() ? id : "=\"" + id.replace("\"", "\"\"") + "\"";
  }

  public static String unprotect(String cell) {
    return cell.length() >= 3 && cell.startsWith("=\"") && cell.endsWith("\"")
        ? cell.substring(2, cell.length() - 1).replace("\"\"", "\"")
        : cell;
  }
}
