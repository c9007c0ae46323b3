package greencast.store;

import greencast.study.Run;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;

/** Reads a result folder back, for tests. */
public final class Stored {
  private Stored() {}

  static Folder folder(String name) {
    return new Folder(new Configuration(), name);
  }

  /** With the journal. */
  public static List<Run> runs(Object folder) {
    List<Run> runs = new ArrayList<>();
    new RunStore(folder(folder.toString())).forEach(runs::add);
    return runs;
  }

  /** A table's rows as sorted text, without seconds. */
  public static List<String> table(Object folder, String name) {
    List<String> rows = new ArrayList<>();
    ParquetFiles.read(
        folder(folder.toString()),
        name + "/part-0.parquet",
        row -> rows.add(row.toString().replaceAll("seconds: .*\n", "")));
    rows.sort(null);
    return rows;
  }

  public static List<List<String>> tables(Object folder) {
    return List.of(
        table(folder, "runs"), table(folder, "superiority"), table(folder, "feasibility"));
  }
}
