package greencast.cli;

import greencast.io.text.FileNames;
import greencast.io.text.Markup;
import greencast.io.text.RawFile;
import greencast.model.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;

/** A command's streams and arguments. Results go to {@code out}, and all else to {@code err}. */
record Console(InputStream in, PrintWriter out, PrintWriter err, List<String> arguments) {
  /** One line, whatever text of a user's it holds. */
  void note(String message) {
    err.println("greencast: " + Markup.printable(message));
    err.flush();
  }

  /** A file, or standard input for a dash. */
  RawFile read(String name) {
    if (!name.equals("-")) {
      return RawFile.read(FileNames.resolve(Path.of(""), name));
    }
    try {
      return RawFile.read("standard input", in);
    } catch (IOException e) {
      throw new BadInputException("standard input cannot be read: " + e.getMessage());
    }
  }
}
