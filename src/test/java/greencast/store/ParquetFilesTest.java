package greencast.store;

import static org.junit.jupiter.api.Assertions.assertEquals;

import greencast.study.TableLayout;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ParquetFilesTest {
  private static final String FILE = "runs/part-0.parquet";

  public record Seed(long seed) {}

  @TempDir Path path;

  /** As when {@code report} reads a study whose driver is still at work. */
  @Test
  void aFileThatIsReplacedAfterItsFooterWasReadGivesItsOldRows() throws IOException {
    Folder folder = Stored.folder(path.toString());
    write(folder, List.of(1L, 2L, 3L));
    List<Long> seeds = new ArrayList<>();
    try (ParquetFileReader file = ParquetFiles.open(folder, FILE)) {
      write(folder, List.of(9L, 8L, 7L, 6L, 5L));
      ParquetFiles.read(file, row -> seeds.add(row.getLong("seed", 0)));
    }
    assertEquals(List.of(1L, 2L, 3L), seeds);
  }

  private static void write(Folder folder, List<Long> seeds) {
    ParquetFiles.write(
        folder,
        FILE,
        new TableLayout<>(Seed.class),
        sink -> seeds.forEach(seed -> sink.accept(new Seed(seed))));
  }
}
