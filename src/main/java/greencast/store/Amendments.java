package greencast.store;

import greencast.study.Cell;
import greencast.study.Run;
import greencast.study.Seeds;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/**
 * New rows for runs that the table already has: a failed run tried again, a stale one redone, or a
 * stronger bound. Each takes its old row's place in the same file, because one file can be replaced
 * in one step and two cannot. A reader therefore sees the old row or the new, and never both or
 * neither.
 */
final class Amendments {
  private static final String REPLACED = "replaced/";

  private record Key(Cell cell, String algorithm) {}

  private record Holder(int file, Seeds seeds) {}

  private static final class Holders {
    final List<Holder> each = new ArrayList<>(1);
    Seeds all = Seeds.NONE;
  }

  private final Folder folder;
  private final List<RunFile> files;
  private final Map<Key, Holders> holders = new HashMap<>();
  private final Map<Integer, Map<Run.Key, Run>> waiting = new TreeMap<>();

  private final Set<String> labels = new HashSet<>();

  Amendments(Folder folder, List<RunFile> table) {
    this.folder = folder;
    files = new ArrayList<>(table);
    for (int file = 0; file < files.size(); file++) {
      for (var entry : files.get(file).index().seeds().entrySet()) {
        Holders of =
            holders.computeIfAbsent(
                new Key(entry.getKey().cell(), entry.getKey().algorithm()), key -> new Holders());
        of.each.add(new Holder(file, entry.getValue()));
        labels.add(entry.getKey().algorithm());
        of.all = of.all.union(entry.getValue());
      }
    }
  }

  /** False if the run is new to the table. */
  boolean offer(Run run) {
    if (!run.isBoundOnly()) {
      return offer(run, run.algorithm());
    }
    if (!run.failed()) {
      labels.forEach(label -> offer(run, label));
    }
    return true;
  }

  /** Puts a run on the list of the file that holds an algorithm's row of its instance. */
  private boolean offer(Run run, String label) {
    Holders of = holders.get(new Key(run.cell(), label));
    if (of == null || !of.all.contains(run.seed())) {
      return false;
    }
    int file =
        of.each.stream()
            .filter(holder -> holder.seeds().contains(run.seed()))
            .findFirst()
            .orElseThrow()
            .file();
    waiting.computeIfAbsent(file, unseen -> new HashMap<>()).put(run.key(), run);
    return true;
  }

  int count() {
    return waiting.values().stream().mapToInt(Map::size).sum();
  }

  void publish() {
    waiting.forEach((file, newer) -> files.set(file, amend(files.get(file), newer)));
    waiting.clear();
  }

  private RunFile amend(RunFile file, Map<Run.Key, Run> newer) {
    UnaryOperator<Run> change =
        old -> {
          Run proof = newer.get(new Run.Key(old.cell(), old.seed(), Run.BOUND_ONLY));
          return newer.getOrDefault(old.key(), proof == null ? old : old.withBoundOf(proof));
        };
    List<Run> outdone = new ArrayList<>();
    file.forEachBatch(
        folder,
        batch ->
            batch.stream().filter(old -> !old.equals(change.apply(old))).forEach(outdone::add));
    // After a kill, the journal may hold only what the table has already.
    if (outdone.isEmpty()) {
      return file;
    }
    outdone.removeIf(old -> old.failed() || old.revision() == change.apply(old).revision());
    if (!outdone.isEmpty()) {
      // Named by the version that they leave, so doing this twice keeps them once.
      String name =
          file.name().replaceAll(".*/|\\.parquet", "") + "-" + file.amendments() + ".parquet";
      ParquetOutput.write(folder, REPLACED + name, Run.TABLE, outdone, Map.of());
    }
    return file.rewrite(folder, change, file.amendments() + 1);
  }
}
