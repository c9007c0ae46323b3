package greencast.io.text;

import greencast.model.BadInputException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** Paths that users write. */
public final class FileNames {
  private FileNames() {}

  public static Path resolve(Path folder, String name) {
    try {
      return folder.resolve(name);
    } catch (InvalidPathException e) {
      throw new BadInputException(TextFile.quote(name) + " is not a valid path: " + e.getReason());
    }
  }
}
