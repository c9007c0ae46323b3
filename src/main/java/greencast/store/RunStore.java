package greencast.store;

import greencast.study.Run;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Adds runs to a folder, for the one driver that holds its lock. A batch is saved as a journal
 * file, which readers of the table never see, and is published into the table from time to time.
 *
 * <p>Invariant: the stored rows are those of the table, overridden by the journal in its order.
 * Journal files are deleted only after the table holds them, oldest first, so any step can be cut
 * short and simply done again.
 */
public final class RunStore {
  private static final long FILE_ROWS = 1_000_000;
  private static final int MOST_AMENDMENTS = 500_000;

  private final Folder folder;
  private final OpenFile finished;

  /** Apart, so that trying them again leaves the other files sealed. */
  private final OpenFile failed;

  private final Amendments amendments;
  private final Deque<String> journal = new ArrayDeque<>();
  private long nextNumber;

  /** Migrates files of an earlier format, and publishes what a dead driver left in the journal. */
  public static RunStore open(Folder folder, StoredRuns stored) {
    return new RunStore(folder, stored, FILE_ROWS);
  }

  RunStore(Folder folder, StoredRuns stored, long fileRows) {
    this.folder = folder;
    folder.recover();
    List<RunFile> table =
        stored.table().stream()
            .map(
                file ->
                    file.isCurrent() ? file : file.rewrite(folder, run -> run, file.amendments()))
            .toList();
    finished = new OpenFile(folder, "part", table, fileRows);
    failed = new OpenFile(folder, "retry", table, fileRows);
    amendments = new Amendments(folder, table);
    Map<Run.Key, Run> left = new LinkedHashMap<>();
    for (RunFile file : stored.journal()) {
      file.forEachBatch(folder, batch -> batch.forEach(run -> left.put(run.key(), run)));
      journal.add(file.name());
    }
    place(new ArrayList<>(left.values()), null, null);
    if (table.isEmpty()) {
      finished.publish();
    }
    publish();
  }

  /** Saves runs, none of which this driver has saved before. */
  void append(List<Run> runs) {
    byte[] chunk = ParquetOutput.chunk(Run.TABLE, runs);
    RunIndex index = RunIndex.of(runs);
    String name = String.format(Locale.ROOT, "%s/%012d.parquet", StoredRuns.JOURNAL, nextNumber++);
    ParquetOutput.write(
        folder, name, Run.TABLE, sink -> sink.accept(chunk), () -> RunFile.footer(index, 0));
    journal.add(name);
    place(runs, chunk, index);
  }

  private void place(List<Run> runs, byte @Nullable [] chunk, @Nullable RunIndex index) {
    List<Run> good = new ArrayList<>(runs.size());
    List<Run> bad = new ArrayList<>();
    for (Run run : runs) {
      if (!amendments.offer(run)) {
        (run.failed() ? bad : good).add(run);
      }
    }
    boolean all = good.size() == runs.size();
    finished.add(good, all ? chunk : null, all ? index : null);
    failed.add(bad, null, null);
  }

  boolean hasUnpublished() {
    return !journal.isEmpty();
  }

  /** Whether it holds as much in memory as it should. */
  boolean mustPublish() {
    return finished.isFull() || failed.isFull() || amendments.count() >= MOST_AMENDMENTS;
  }

  void publish() {
    finished.publishIfChanged();
    failed.publishIfChanged();
    amendments.publish();
    while (!journal.isEmpty()) {
      folder.delete(journal.element());
      journal.remove();
    }
  }
}
