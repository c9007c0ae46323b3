package greencast.store;

import greencast.study.Run;
import java.util.List;

/**
 * The files of a study's runs at one moment. Reading it takes no lock and changes nothing.
 *
 * @param table the files of {@code runs}, in which each run stands once
 * @param journal files of rows that are saved, and may not be in the table yet; the last one wins
 */
public record StoredRuns(List<RunFile> table, List<RunFile> journal) {
  static final String TABLE = "runs";
  static final String JOURNAL = Folder.WORK + "/journal";

  public static StoredRuns of(Folder folder) {
    // Rows move from the journal to the table, so in this order none is missed.
    return Folder.retrying(
        () -> {
          List<RunFile> journal = files(folder, JOURNAL, "\\d{12}\\.parquet");
          return new StoredRuns(files(folder, TABLE, "(part|retry)-\\d{1,9}\\.parquet"), journal);
        });
  }

  private static List<RunFile> files(Folder folder, String directory, String pattern) {
    return folder.files(directory).stream()
        .filter(name -> name.matches(pattern))
        .map(name -> RunFile.read(folder, directory + "/" + name))
        .toList();
  }

  /** Of the table alone. */
  public RunIndex published() {
    RunIndex index = new RunIndex();
    table.forEach(file -> index.addAll(file.index()));
    return index;
  }

  /** With the journal, so a run that is being replaced is there both ways. */
  public RunIndex saved() {
    RunIndex index = published();
    journal.forEach(file -> index.addAll(file.index()));
    index.remove(Run.BOUND_ONLY);
    return index;
  }

  /** Whether the table is of this format and holds all that was saved. */
  public boolean isSettled() {
    return journal.isEmpty() && !table.isEmpty() && table.stream().allMatch(RunFile::isCurrent);
  }

  public boolean hasSameTableAs(StoredRuns other) {
    return versions().equals(other.versions());
  }

  private List<String> versions() {
    return table.stream()
        .map(file -> file.name() + " " + file.rows() + " " + file.amendments())
        .toList();
  }
}
