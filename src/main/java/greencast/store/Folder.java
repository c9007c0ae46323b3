package greencast.store;

import greencast.model.BadInputException;
import greencast.study.StudyFailure;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.FileContext;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.apache.parquet.ParquetRuntimeException;

/**
 * A result folder on any Hadoop file system. A file is written whole under another name and then
 * moved into place, one file at a time, so nothing needs an atomic rename of a folder.
 */
public final class Folder {
  interface Content {
    void writeTo(FSDataOutputStream out) throws IOException;
  }

  interface Access<T> {
    T run() throws IOException;
  }

  /** What readers of the tables never look at. */
  public static final String WORK = "_work";

  private static final String TEMPORARY = WORK + "/partial";

  /** Whole files on their way into place. */
  private static final String READY = WORK + "/ready";

  final FileSystem fs;

  private final String name;
  private final Path root;
  private final Configuration hadoop;

  public Folder(Configuration settings, String name) {
    this.name = name;
    hadoop = new Configuration(settings);
    // Rows are saved on the way out, after Hadoop's own shutdown hook would have closed it.
    hadoop.setBoolean("fs.automatic.close", false);
    try {
      Path path =
          name.matches("[A-Za-z][\\w+.-]+:/.*")
              ? new Path(name)
              : new Path(null, null, name.startsWith("/") ? name : "./" + name);
      FileSystem found = path.getFileSystem(hadoop);
      // The raw system writes no checksum files, which would go stale when a file is replaced.
      fs = found instanceof LocalFileSystem local ? local.getRawFileSystem() : found;
      root = fs.makeQualified(path);
    } catch (IOException | RuntimeException e) {
      throw new BadInputException(
          name
              + ": cannot use this path: "
              + StudyFailure.reason(e)
              + "; check it, and that its file system's connector is on the class path");
    }
  }

  public String name() {
    return name;
  }

  Path path(String relative) {
    return relative.isEmpty() ? root : new Path(root, relative);
  }

  /** Present where the folder is on this machine's own file system. */
  Optional<java.nio.file.Path> local(String relative) {
    return "file".equals(root.toUri().getScheme())
        ? Optional.of(java.nio.file.Path.of(path(relative).toUri().getPath()))
        : Optional.empty();
  }

  boolean exists(String relative) {
    return reading(relative, () -> fs.exists(path(relative)));
  }

  public boolean isFile() {
    return exists("") && reading("", () -> fs.getFileStatus(root).isFile());
  }

  /** The names in a subfolder, sorted; none if it does not exist. */
  public List<String> list(String relative) {
    return reading(
        relative,
        () -> {
          try {
            return Arrays.stream(fs.listStatus(path(relative)))
                .map(FileStatus::getPath)
                .map(Path::getName)
                .sorted()
                .toList();
          } catch (FileNotFoundException e) {
            return List.of();
          }
        });
  }

  /** Where a file is read from: its place, or its whole new copy if a move was cut short. */
  Optional<String> find(String relative) {
    return exists(ready(relative)) && !exists(relative)
        ? Optional.of(ready(relative))
        : Optional.of(relative).filter(this::exists);
  }

  byte[] read(String relative) {
    return reading(
        relative,
        () -> {
          try (InputStream in = fs.open(path(relative))) {
            return in.readAllBytes();
          }
        });
  }

  /** Creates or replaces a file. Readers see the old one or the new, and never a part. */
  void write(String relative, Content content) {
    String temporary = TEMPORARY + "/" + UUID.randomUUID();
    try {
      writing(
          relative,
          () -> {
            try (FSDataOutputStream out = fs.create(path(temporary), false)) {
              content.writeTo(out);
              if (out.hasCapability("hsync")) {
                out.hsync();
              }
            }
            moveIntoPlace(temporary, relative);
            return true;
          });
    } catch (StudyFailure e) {
      discard(temporary, e);
      throw e;
    }
  }

  public void write(String relative, byte[] bytes) {
    write(relative, out -> out.write(bytes));
  }

  private void discard(String temporary, StudyFailure failure) {
    try {
      fs.delete(path(temporary), false);
    } catch (IOException e) {
      failure.addSuppressed(e);
    }
  }

  private void moveIntoPlace(String from, String to) throws IOException {
    fs.mkdirs(path(to).getParent());
    if (local(to).isPresent()) {
      Files.move(local(from).orElseThrow(), local(to).get(), StandardCopyOption.ATOMIC_MOVE);
    } else if (!fs.exists(path(to))) {
      rename(from, to);
      fs.delete(path(ready(to)), false);
    } else {
      // Some stores delete the old file first. The new one then waits where find() looks for it.
      fs.mkdirs(path(READY));
      fs.delete(path(ready(to)), false);
      rename(from, ready(to));
      replace(ready(to), to);
    }
  }

  private void replace(String from, String to) throws IOException {
    try {
      FileContext.getFileContext(root.toUri(), hadoop)
          .rename(path(from), path(to), Options.Rename.OVERWRITE);
    } catch (UnsupportedFileSystemException e) {
      fs.delete(path(to), false);
      rename(from, to);
    }
  }

  private void rename(String from, String to) throws IOException {
    if (!fs.rename(path(from), path(to))) {
      throw new IOException("the file system refused to move " + from);
    }
  }

  private static String ready(String relative) {
    return READY + "/" + relative.replace('/', '+');
  }

  /** Finishes the moves that a dead driver began, and clears its half-written files. */
  public void recover() {
    for (String waiting : list(READY)) {
      String relative = waiting.replace('+', '/');
      if (!exists(relative)) {
        writing(
            relative,
            () -> {
              moveIntoPlace(ready(relative), relative);
              return true;
            });
      }
    }
    delete(READY);
    delete(TEMPORARY);
  }

  void delete(String relative) {
    writing(relative, () -> fs.delete(path(relative), true));
  }

  <T> T reading(String relative, Access<T> access) {
    try {
      return access.run();
    } catch (IOException | FSError e) {
      throw new StudyFailure(
          "cannot read " + name + "/" + relative + ": " + StudyFailure.reason(e), e);
    }
  }

  <T> T writing(String relative, Access<T> access) {
    try {
      return access.run();
    } catch (IOException | FSError | ParquetRuntimeException e) {
      throw new StudyFailure(
          "cannot write %s/%s: %s. What was stored is whole; mend the cause and run again"
              .formatted(name, relative, StudyFailure.reason(e)),
          e);
    }
  }
}
