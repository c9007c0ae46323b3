package greencast.sweep;

import greencast.model.BadInputException;
import greencast.spark.Aggregator;
import greencast.spark.PackedRuns;
import greencast.spark.Sessions;
import greencast.stats.Aggregates;
import greencast.stats.Feasibility;
import greencast.stats.Superiority;
import greencast.store.Folder;
import greencast.store.FolderLock;
import greencast.store.Manifest;
import greencast.store.ParquetFiles;
import greencast.store.RunStore;
import greencast.study.Run;
import greencast.study.StudyFailure;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A study's stored results, aggregated afresh.
 *
 * @param isLive whether a driver is still adding to the folder, so that its tables were left alone
 */
public record Results(Manifest manifest, Aggregates aggregates, boolean isLive) {

  /** How many runs of the last job have no row yet. */
  public long missingRuns() {
    long stored = aggregates.feasibility().stream().mapToLong(Feasibility::runs).sum();
    return Math.max(0, manifest.expectedRuns() - stored);
  }

  /** Rebuilds a folder's aggregate tables, and shows {@code reader} every run on the way. */
  public static Results rebuild(Folder folder, Sessions sessions, Consumer<Run> reader) {
    Manifest manifest =
        Manifest.read(folder)
            .orElseThrow(
                () ->
                    new BadInputException(
                        folder.name()
                            + ": has no manifest.json; name the result folder of a sweep"));
    Optional<FolderLock> lock = FolderLock.tryAcquire(folder);
    if (lock.isEmpty()) {
      return new Results(manifest, aggregate(folder, manifest, sessions, reader), true);
    }
    try (FolderLock held = lock.get()) {
      folder.recover();
      return rebuild(folder, held, manifest, sessions, reader);
    }
  }

  static Results rebuild(
      Folder folder, FolderLock lock, Manifest manifest, Sessions sessions, Consumer<Run> reader) {
    new RunStore(folder).publish();
    Aggregates aggregates = aggregate(folder, manifest, sessions, reader);
    lock.confirm();
    ParquetFiles.write(
        folder, "superiority/part-0.parquet", Superiority.TABLE, aggregates.superiority()::forEach);
    ParquetFiles.write(
        folder, "feasibility/part-0.parquet", Feasibility.TABLE, aggregates.feasibility()::forEach);
    return new Results(manifest, aggregates, false);
  }

  private static Aggregates aggregate(
      Folder folder, Manifest manifest, Sessions sessions, Consumer<Run> reader) {
    PackedRuns runs = new PackedRuns();
    new RunStore(folder).forEachPublished(reader.andThen(runs::add));
    var session = sessions.start(manifest.name());
    try {
      return Aggregator.of(session, runs, manifest.references(), manifest.algorithms());
    } catch (Exception e) { // Scala throws checked exceptions that it does not declare.
      throw new StudyFailure(
          "aggregation failed: "
              + StudyFailure.reason(e)
              + ". The runs are stored; try greencast report",
          e);
    }
  }
}
