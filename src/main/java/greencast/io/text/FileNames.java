package greencast.io.text;

import greencast.model.BadInputException;
import java.nio.file.Files;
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

  /**
   * A file that a job names. In cluster mode spark-submit puts the files that it ships side by
   * side, so there a file that is not at its path is looked for by its name alone.
   */
  public static Path locate(Path folder, String name) {
    Path path = resolve(folder, name);
    if (Files.exists(path)
        || path.getFileName() == null
        || !"cluster".equals(System.getProperty("spark.submit.deployMode"))) {
      return path;
    }
    Path shipped = folder.resolve(path.getFileName());
    return Files.exists(shipped) ? shipped : path;
  }
}
