package greencast.io.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import greencast.model.BadInputException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells a file's encoding from its bytes. */
public final class Encodings {
  /** What Western spreadsheets write, and so the guess where nothing says otherwise. */
  static final Charset FALLBACK = Charset.forName("windows-1252");

  private static final List<Charset> MARKED =
      List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE, UTF_8);
  private static final Pattern XML_DECLARATION =
      Pattern.compile("<\\?xml[^>]*encoding\\s*=\\s*[\"'](\\w[\\w.-]*)");
  private static final int DECLARATION_BYTES = 200;

  private Encodings() {}

  public static Charset named(String name) {
    try {
      // Java's CP949 and CP932 are IBM's, but people mean those of Windows.
      return Charset.forName(name.strip().replaceAll("(?i)^cp-?(932|949|950)$", "MS$1"));
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          "unknown encoding %s; use a name such as UTF-8, windows-1251, GBK or Shift_JIS"
              .formatted(TextFile.quote(name)));
    }
  }

  static Optional<Charset> marked(RawFile file) {
    return MARKED.stream()
        .filter(charset -> file.startsWith(HexFormat.of().formatHex("\uFEFF".getBytes(charset))))
        .findFirst();
  }

  /** Our formats are mostly ASCII, so in UTF-16 most of every second byte is zero. */
  static Optional<Charset> unmarkedUtf16(byte[] bytes) {
    int[] zeros = new int[2];
    for (int i = 0; i < bytes.length; i++) {
      zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    if (Math.max(zeros[0], zeros[1]) * 4 <= bytes.length) {
      return Optional.empty();
    }
    return Optional.of(zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE);
  }

  /** Empty too where the declaration is stale, as after an editor saved the file anew. */
  static Optional<Charset> declaredInXml(byte[] bytes) {
    Matcher declaration =
        XML_DECLARATION.matcher(
            new String(bytes, 0, Math.min(bytes.length, DECLARATION_BYTES), ISO_8859_1));
    return declaration.lookingAt() && Charset.isSupported(declaration.group(1))
        ? Optional.of(Charset.forName(declaration.group(1)))
            .filter(
                charset ->
                    strictly(charset, bytes).filter(text -> text.startsWith("<?xml")).isPresent())
        : Optional.empty();
  }

  static Optional<String> strictly(Charset charset, byte[] bytes) {
    try {
      return Optional.of(charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
    } catch (CharacterCodingException e) {
      return Optional.empty();
    }
  }
}
