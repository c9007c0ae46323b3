package greencast.store;

import greencast.study.Run;
import java.util.ArrayList;
import java.util.List;

/** Decides when finished rows are saved, and when they are merged into the table. */
public final class Saver {
  private static final long SAVE_NANOS = 5_000_000_000L;
  private static final int MAX_UNSAVED = 100_000;

  /** A merge holds the journal in memory. */
  private static final int MAX_UNPUBLISHED = 1_000_000;

  /** A merge rewrites the table, so merges are spaced to take this small a part of the time. */
  private static final int WAIT_PER_MERGE = 20;

  private final RunStore store;
  private final FolderLock lock;
  private final List<Run> unsaved = new ArrayList<>();
  private long unpublished;
  private long nextSave = System.nanoTime();
  private long nextMerge = nextSave;

  public Saver(RunStore store, FolderLock lock) {
    this.store = store;
    this.lock = lock;
  }

  public void add(Run run) {
    unsaved.add(run);
  }

  public void saveIfDue() {
    if (!unsaved.isEmpty()
        && (System.nanoTime() - nextSave >= 0 || unsaved.size() >= MAX_UNSAVED)) {
      save();
    }
    long limit = Math.min(MAX_UNPUBLISHED, Runtime.getRuntime().maxMemory() / 2000);
    if (unpublished > 0 && (System.nanoTime() - nextMerge >= 0 || unpublished >= limit)) {
      publish();
    }
  }

  public void saveAll() {
    if (!unsaved.isEmpty()) {
      save();
    }
    publish();
  }

  private void save() {
    lock.confirm();
    store.append(unsaved);
    unpublished += unsaved.size();
    unsaved.clear();
    nextSave = System.nanoTime() + SAVE_NANOS;
  }

  private void publish() {
    long start = System.nanoTime();
    lock.confirm();
    store.publish();
    unpublished = 0;
    long end = System.nanoTime();
    nextMerge = end + WAIT_PER_MERGE * (end - start);
  }
}
