package greencast.store;

import greencast.study.Run;
import greencast.study.TableLayout;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * A stored file of runs, as it was when its footer was read. Later versions of it hold the same
 * runs in the same places, perhaps with more after them.
 *
 * @param amendments how often rows in it were replaced
 * @param isCurrent false if it lacks an index or a column of this format
 */
public record RunFile(String name, long rows, RunIndex index, int amendments, boolean isCurrent) {
  private static final String INDEX = "greencast.index";
  private static final String AMENDMENTS = "greencast.amendments";

  static RunFile read(Folder folder, String name) {
    return folder.reading(
        name,
        () -> {
          try (ParquetInput input = ParquetInput.open(folder, name)) {
            String stored = input.footer(INDEX);
            int amendments =
                Integer.parseInt(Objects.requireNonNullElse(input.footer(AMENDMENTS), "0"));
            List<String> columns =
                Run.TABLE.columns().stream().map(TableLayout.Column::name).toList();
            if (stored != null && input.columnNames().equals(columns)) {
              return new RunFile(name, input.rows(), RunIndex.decode(stored), amendments, true);
            }
            RunIndex index = new RunIndex();
            inBatches(input, batch -> index.addAll(RunIndex.of(batch)));
            return new RunFile(name, input.rows(), index, amendments, false);
          }
        });
  }

  static Map<String, String> footer(RunIndex index, int amendments) {
    return new TreeMap<>(Map.of(INDEX, index.encode(), AMENDMENTS, Integer.toString(amendments)));
  }

  void forEachBatch(Folder folder, Consumer<List<Run>> action) {
    folder.reading(
        name,
        () -> {
          try (ParquetInput input = ParquetInput.open(folder, name)) {
            inBatches(input, action);
          }
          return true;
        });
  }

  private static void inBatches(ParquetInput input, Consumer<List<Run>> action) throws IOException {
    List<Run> batch = new ArrayList<>();
    input.read(
        Run.TABLE,
        0,
        input.rows(),
        run -> {
          batch.add(run);
          if (batch.size() == ParquetOutput.CHUNK_ROWS) {
            action.accept(batch);
            batch.clear();
          }
        });
    if (!batch.isEmpty()) {
      action.accept(batch);
    }
  }

  /** Replaces the file in one step by one of this format, with each row changed in its place. */
  RunFile rewrite(Folder folder, UnaryOperator<Run> change, int newAmendments) {
    RunIndex changed = new RunIndex();
    ParquetOutput.write(
        folder,
        name,
        Run.TABLE,
        sink ->
            forEachBatch(
                folder,
                batch -> {
                  batch.replaceAll(change);
                  changed.addAll(RunIndex.of(batch));
                  sink.accept(ParquetOutput.chunk(Run.TABLE, batch));
                }),
        () -> footer(changed, newAmendments));
    return new RunFile(name, rows, changed, newAmendments, true);
  }

  public boolean hasFailures() {
    return index.seeds().keySet().stream().anyMatch(RunIndex.Series::failed);
  }
}
