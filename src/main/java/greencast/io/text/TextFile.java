package greencast.io.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import greencast.model.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.Optional;

/**
 * A user's file as text, however it was saved: decoded, with no byte-order mark, with {@code \n}
 * line ends and composed accents. Every input passes through here.
 */
public record TextFile(String name, String text) {
  static final int MAX_BYTES = 64 << 20;

  /** Parsed rows take this many times the bytes of their text, at worst. */
  private static final int HEAP_PER_BYTE = 48;

  private static final List<Charset> MARKED =
      List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE, UTF_8);

  public static TextFile read(Path path) {
    if (Files.isDirectory(path)) {
      throw new BadInputException(path + ": is a folder; name a file");
    }
    try (InputStream in = Files.newInputStream(path)) {
      return read(path.toString(), in);
    } catch (NoSuchFileException e) {
      throw new BadInputException(path + ": no such file; check the path");
    } catch (AccessDeniedException e) {
      throw new BadInputException(path + ": no permission to read it");
    } catch (IOException e) {
      throw new BadInputException(path + ": cannot be read: " + e.getMessage());
    }
  }

  public static TextFile read(String name, InputStream in) throws IOException {
    int limit = (int) Math.min(MAX_BYTES, Runtime.getRuntime().maxMemory() / HEAP_PER_BYTE);
    byte[] bytes = in.readNBytes(limit + 1);
    if (bytes.length > limit) {
      throw new BadInputException(
          "%s: is larger than the limit of %s MB%s; remove unused columns or rows"
              .formatted(name, limit >> 20, limit < MAX_BYTES ? " for this heap size" : ""));
    }
    return decode(name, bytes);
  }

  public static TextFile decode(String name, byte[] bytes) {
    Optional<Charset> wide = markedCharset(bytes).or(() -> unmarkedUtf16(bytes));
    Optional<String> decoded =
        wide.isPresent()
            ? strictly(wide.get(), bytes)
            : strictly(UTF_8, bytes).or(() -> strictly(Charset.forName("windows-1252"), bytes));
    if (decoded.isEmpty() || decoded.get().indexOf('\0') >= 0) {
      throw new BadInputException(
          name + ": is not text that can be read; save it as UTF-8 text or CSV");
    }
    String text =
        decoded.get().replace("\uFEFF", "").replace("\u001A", "").replaceAll("\r+\n|\r", "\n");
    return new TextFile(name, Normalizer.normalize(text, Normalizer.Form.NFC));
  }

  private static Optional<Charset> markedCharset(byte[] bytes) {
    for (Charset charset : MARKED) {
      byte[] mark = "\uFEFF".getBytes(charset);
      if (bytes.length >= mark.length
          && ByteBuffer.wrap(bytes, 0, mark.length).equals(ByteBuffer.wrap(mark))) {
        return Optional.of(charset);
      }
    }
    return Optional.empty();
  }

  /** Our formats are mostly ASCII, so in UTF-16 most of every second byte is zero. */
  private static Optional<Charset> unmarkedUtf16(byte[] bytes) {
    int[] zeros = new int[2];
    for (int i = 0; i < bytes.length; i++) {
      zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    if (Math.max(zeros[0], zeros[1]) * 4 <= bytes.length) {
      return Optional.empty();
    }
    return Optional.of(zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE);
  }

  private static Optional<String> strictly(Charset charset, byte[] bytes) {
    try {
      return Optional.of(charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
    } catch (CharacterCodingException e) {
      return Optional.empty();
    }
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
