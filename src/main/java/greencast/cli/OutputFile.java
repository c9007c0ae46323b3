package greencast.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import greencast.model.BadInputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Files that a command writes beside its result. An older file is replaced only by a whole one. */
final class OutputFile {
  private OutputFile() {}

  /** Refuses, before any work, a path that cannot be written or that is one of the other files. */
  static void check(@Nullable Path path, List<Path> others) {
    if (path == null) {
      return;
    }
    Path folder = path.toAbsolutePath().getParent();
    if (Files.isDirectory(path) || folder == null || !Files.isDirectory(folder)) {
      throw new BadInputException(
          path + ": cannot be written; name a file in a folder that exists");
    }
    for (Path other : others) {
      if (real(path).equals(real(other))) {
        throw new BadInputException(
            path + ": is already an input or output of this command; choose another name");
      }
    }
  }

  private static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException e) {
      return path.toAbsolutePath().normalize();
    }
  }

  /** To the path, or to standard output if there is none. */
  static void write(@Nullable Path path, Console console, Consumer<PrintWriter> content) {
    if (path == null) {
      content.accept(console.out());
      return;
    }
    try {
      if (Files.exists(path) && !Files.isRegularFile(path)) {
        fill(path, content);
      } else {
        replace(real(path), content);
      }
    } catch (IOException e) {
      String reason = Objects.requireNonNullElse(e.getMessage(), e.toString());
      throw new UncheckedIOException(
          "cannot write "
              + path
              + ": "
              + (e instanceof AccessDeniedException ? "no permission" : reason),
          e);
    }
  }

  private static void replace(Path path, Consumer<PrintWriter> content) throws IOException {
    Path partial = path.resolveSibling(".greencast-" + UUID.randomUUID());
    try {
      fill(partial, content);
      Files.move(partial, path, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  private static void fill(Path path, Consumer<PrintWriter> content) throws IOException {
    try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(path, UTF_8))) {
      content.accept(out);
      if (out.checkError()) {
        throw new IOException("the write failed; is the disk full?");
      }
    }
  }
}
