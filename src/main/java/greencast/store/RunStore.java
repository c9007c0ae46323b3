package greencast.store;

import greencast.study.Run;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;

/**
 * A study's runs. New rows go to numbered journal files, which readers of the table never see. From
 * time to time the journal is merged into the table's one file, which is replaced in one step.
 *
 * <p>Invariant: the stored rows are those of the table, overridden by the journal in its order. A
 * merge deletes journal files only after the table holds them, oldest first, so it can be cut short
 * at any point and simply done again.
 */
public final class RunStore {
  static final String TABLE = "runs/part-0.parquet";

  private static final String JOURNAL = Folder.WORK + "/journal";

  private final Folder folder;

  public RunStore(Folder folder) {
    this.folder = folder;
  }

  /** Every stored row, once. Only the journal is held in memory. */
  public void forEach(Consumer<Run> action) {
    forEach(journal(), action);
  }

  /** The table alone, which is all that is safe to read while a driver is at work. */
  public void forEachPublished(Consumer<Run> action) {
    forEach(List.of(), action);
  }

  private void forEach(List<String> journal, Consumer<Run> action) {
    Map<Run.Key, Run> newer = new LinkedHashMap<>();
    for (String file : journal) {
      read(file, run -> newer.put(run.key(), run));
    }
    folder
        .find(TABLE)
        .ifPresent(
            table ->
                read(
                    table,
                    run -> {
                      if (!newer.containsKey(run.key())) {
                        action.accept(run);
                      }
                    }));
    newer.values().forEach(action);
  }

  private void read(String file, Consumer<Run> action) {
    ParquetFiles.read(folder, file, Run.TABLE, action);
  }

  private List<String> journal() {
    List<String> files = new ArrayList<>();
    for (String name : folder.list(JOURNAL)) {
      if (name.matches("\\d{12}\\.parquet")) {
        files.add(JOURNAL + "/" + name);
      }
    }
    return files;
  }

  void append(List<Run> runs) {
    List<String> journal = journal();
    long next =
        journal.isEmpty()
            ? 0
            : 1 + Long.parseLong(journal.get(journal.size() - 1).replaceAll("\\D", ""));
    String file = String.format(Locale.ROOT, "%s/%012d.parquet", JOURNAL, next);
    ParquetFiles.write(folder, file, Run.TABLE, runs::forEach);
  }

  /** Merges the journal into the table, which afterwards exists even if it has no rows. */
  public void publish() {
    List<String> journal = journal();
    if (!journal.isEmpty() || !folder.exists(TABLE)) {
      ParquetFiles.write(folder, TABLE, Run.TABLE, sink -> forEach(journal, sink));
      journal.forEach(folder::delete);
    }
  }
}
