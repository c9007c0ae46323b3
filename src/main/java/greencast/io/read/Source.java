package greencast.io.read;

import greencast.io.text.TextFile;
import greencast.model.BadInputException;
import java.util.function.Consumer;

/** A file that is being read, what the user says about it, and where its notes go. */
record Source(TextFile file, ReadOptions options, Consumer<String> notes) {
  Source withText(String text) {
    return new Source(file.withText(text), options, notes);
  }

  String text() {
    return file.text();
  }

  Advice advice() {
    return options.advice();
  }

  /** For what was passed over or assumed. */
  void note(String message) {
    notes.accept(file.name() + ": " + message);
  }

  /** For what is probably wrong. */
  void warn(String message) {
    notes.accept("warning: " + file.name() + ": " + message);
  }

  BadInputException error(String message) {
    return file.error(message);
  }

  BadInputException error(long line, String message) {
    return file.error(line, message);
  }
}
