package greencast.io.text;

import java.util.List;
import java.util.stream.Collectors;

/** Keeps users' text as text in commands for a POSIX shell. */
public final class Shell {
  private Shell() {}

  public static String join(List<String> words) {
    return words.stream()
        .map(
            word -> word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" "));
  }
}
