package greencast.io.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import greencast.model.BadInputException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A user's file as text, however it was saved: decoded, with no byte-order mark, with {@code \n}
 * line ends and composed accents. Every input passes through here.
 *
 * @param guessed whether nothing but custom speaks for the encoding
 */
public record TextFile(String name, String text, String encoding, boolean guessed) {
  private static final String SAVE_AS_UTF_8 = "save it as UTF-8";
  private static final Pattern FOREIGN_WORD =
      Pattern.compile("\\w{0,20}[^\\p{ASCII}](?:\\w|[^\\p{ASCII}]){0,20}");

  /**
   * Western words seldom have three accents in a row, or what UTF-8's look like in the fallback.
   */
  private static final Pattern GARBLED =
      Pattern.compile("[^\\p{ASCII}]{3}|[\u00C2\u00C3][^\\p{ASCII}]");

  public TextFile(String name, String text) {
    this(name, text, UTF_8.name(), false);
  }

  public static TextFile read(Path path) {
    return decode(RawFile.read(path));
  }

  public static TextFile decode(RawFile file) {
    return decode(file, null, SAVE_AS_UTF_8);
  }

  /** A byte-order mark outranks the encoding that a user names. */
  public static TextFile decode(RawFile file, @Nullable Charset named, String remedy) {
    byte[] bytes = file.bytes();
    Optional<Charset> known =
        Encodings.marked(file)
            .or(() -> Optional.ofNullable(named))
            .or(() -> Encodings.unmarkedUtf16(bytes))
            .or(() -> Encodings.strictly(UTF_8, bytes).map(text -> UTF_8))
            .or(() -> Encodings.declaredInXml(bytes));
    Charset charset = known.orElse(Encodings.FALLBACK);
    String decoded =
        Encodings.strictly(charset, bytes)
            .filter(text -> text.indexOf('\0') < 0)
            .orElseThrow(
                () ->
                    file.error(
                        "is not text that can be read%s; %s"
                            .formatted(named == null ? "" : " as " + charset.name(), remedy)));
    String text = decoded.replace("\uFEFF", "").replace("\u001A", "").replaceAll("\r+\n|\r", "\n");
    return new TextFile(
        file.name(),
        Normalizer.normalize(text, Normalizer.Form.NFC),
        charset.name(),
        known.isEmpty());
  }

  public TextFile withText(String other) {
    return new TextFile(name, other, encoding, guessed);
  }

  /** A note on a guessed encoding, with a word that shows whether the guess was right. */
  public Optional<String> doubt(String remedy) {
    Matcher word = FOREIGN_WORD.matcher(text);
    if (!guessed || !word.find()) {
      return Optional.empty();
    }
    return Optional.of(
        "%s%s: is not UTF-8, so it was read as %s, which gives %s; if that is garbled, %s"
            .formatted(
                GARBLED.matcher(text).find() ? "warning: " : "",
                name,
                encoding,
                quote(word.group()),
                remedy));
  }

  public Optional<String> doubt() {
    return doubt(SAVE_AS_UTF_8);
  }

  public BadInputException error(String message) {
    return new BadInputException(message).at(name);
  }

  public BadInputException error(long line, String message) {
    return new BadInputException(message).at(name + ", line " + line);
  }

  /** A user's text for a message: quoted, and cut short if long. */
  public static String quote(String value) {
    return "'" + (value.length() > 60 ? value.substring(0, 57) + "..." : value) + "'";
  }
}
