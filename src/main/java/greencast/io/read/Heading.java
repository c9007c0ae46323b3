package greencast.io.read;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A column's heading.
 *
 * @param key its name in lower-case letters and digits, without the unit
 * @param unit as in "x (m)", "x [m]" or "x_m"; empty if it has none
 */
record Heading(String written, String key, String unit) {
  private static final int LONGEST = 200;
  private static final Pattern BRACKETED = Pattern.compile("(.*\\S)\\s*[(\\[]([^(\\[]*)[)\\]]");
  private static final Pattern SUFFIXED =
      Pattern.compile(
          "(.*?)[_ /-]+(?:in[_ ])?"
              + "([mck]?m|mi|miles?|ft|feet|(?:kilo)?met(?:re|er)s?|deg|degrees?|[kmg]?bps)");

  static Heading of(String written) {
    String name = written.strip().toLowerCase(Locale.ROOT);
    String unit = "";
    if (name.length() <= LONGEST) {
      Matcher match = BRACKETED.matcher(name);
      if (match.matches() || match.usePattern(SUFFIXED).matches()) {
        unit = match.group(2).strip();
        name = match.group(1);
      }
    }
    return new Heading(written, name.replaceAll("[^\\p{L}\\p{N}]", ""), unit);
  }
}
