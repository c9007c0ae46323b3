package greencast.store;

import greencast.study.Run;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The one file of its kind that a driver is filling. Each time it is published it replaces itself
 * with more rows after the same ones. Once it is full, or its driver ends, it is sealed.
 */
final class OpenFile {
  /** Smaller batches are gathered, so that a slow study does not get thousands of row groups. */
  private static final int LEAST_CHUNK_ROWS = 20_000;

  private final Folder folder;
  private final String prefix;
  private final long fullRows;
  private final List<byte[]> chunks = new ArrayList<>();
  private final List<Run> loose = new ArrayList<>();
  private RunIndex index = new RunIndex();
  private int number;
  private long rows;
  private boolean changed;

  OpenFile(Folder folder, String kind, List<RunFile> existing, long fullRows) {
    this.folder = folder;
    this.fullRows = fullRows;
    prefix = StoredRuns.TABLE + "/" + kind + "-";
    for (RunFile file : existing) {
      if (file.name().startsWith(prefix)) {
        int taken = Integer.parseInt(file.name().replaceAll("\\D", ""));
        number = Math.max(number, file.rows() == 0 ? taken : taken + 1);
      }
    }
  }

  /** With the runs' chunk and index if the caller has made them. */
  void add(List<Run> runs, byte @Nullable [] chunk, @Nullable RunIndex known) {
    if (runs.isEmpty()) {
      return;
    }
    if (chunk != null && runs.size() >= LEAST_CHUNK_ROWS) {
      gatherLoose();
      chunks.add(chunk);
    } else {
      loose.addAll(runs);
      if (loose.size() >= LEAST_CHUNK_ROWS) {
        gatherLoose();
      }
    }
    index.addAll(known == null ? RunIndex.of(runs) : known);
    rows += runs.size();
    changed = true;
  }

  private void gatherLoose() {
    if (!loose.isEmpty()) {
      chunks.add(ParquetOutput.chunk(Run.TABLE, loose));
      loose.clear();
    }
  }

  boolean isFull() {
    return rows >= fullRows;
  }

  void publishIfChanged() {
    if (changed) {
      publish();
    }
  }

  void publish() {
    ParquetOutput.write(
        folder,
        prefix + number + ".parquet",
        Run.TABLE,
        sink -> {
          chunks.forEach(sink);
          if (!loose.isEmpty()) {
            sink.accept(ParquetOutput.chunk(Run.TABLE, loose));
          }
        },
        () -> RunFile.footer(index, 0));
    changed = false;
    if (isFull()) {
      chunks.clear();
      loose.clear();
      index = new RunIndex();
      rows = 0;
      number++;
    }
  }
}
