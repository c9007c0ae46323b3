package greencast.io.read;

import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;

/** Numbers as people write them. A file has one decimal mark; the other may group thousands. */
enum Decimals {
  POINT("\\.", ","),
  COMMA(",", "\\.");

  private static final int LONGEST = 100;
  private static final Set<String> MISSING =
      Set.of("", "na", "n/a", "#n/a", "n.a.", "null", "none", "-", "\u2013", "\u2014", "\\n");

  @SuppressWarnings("ImmutableEnumChecker") // a Pattern is immutable
  private final Pattern form;

  private final String mark;

  Decimals(String mark, String grouping) {
    this.mark = mark.substring(mark.length() - 1);
    String whole = "(\\d+|[1-9]\\d{0,2}([" + grouping + "\\h'\u2019]\\d{3})+)";
    form =
        Pattern.compile(
            "[-+\u2212]?(" + whole + "(" + mark + "\\d*)?|" + mark + "\\d+)([eE][-+]?\\d+)?");
  }

  static boolean isMissing(String cell) {
    return MISSING.contains(cell.toLowerCase(Locale.ROOT));
  }

  static boolean isNumber(String cell) {
    return POINT.read(cell).isPresent() || COMMA.read(cell).isPresent();
  }

  /** East Asian keyboards have wide forms of the digits and signs. */
  private static String narrowed(String cell) {
    char[] chars = cell.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      if (chars[i] >= '\uFF01' && chars[i] <= '\uFF5E') {
        chars[i] = (char) (chars[i] - '\uFF01' + '!');
      }
    }
    return new String(chars);
  }

  /** With either mark, for a guess that no result rests on; not a number if it is none. */
  static double roughly(String cell) {
    return POINT.read(cell).orElseGet(() -> COMMA.read(cell).orElse(Double.NaN));
  }

  OptionalDouble read(String written) {
    String cell = narrowed(written);
    if (cell.length() > LONGEST || !form.matcher(cell).matches()) {
      return OptionalDouble.empty();
    }
    StringBuilder plain = new StringBuilder();
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c == mark.charAt(0)) {
        plain.append('.');
      } else if (c == '\u2212') {
        plain.append('-');
      } else if (Character.isLetterOrDigit(c) || c == '-' || c == '+') {
        plain.append(c);
      }
    }
    return OptionalDouble.of(Double.parseDouble(plain.toString()));
  }
}
