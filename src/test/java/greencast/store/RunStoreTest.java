package greencast.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import greencast.Cells;
import greencast.solver.Status;
import greencast.study.Cell;
import greencast.study.Run;
import greencast.study.StudyFailure;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunStoreTest {
  private static final Cell CELL = Cells.of(null, 9, 4, 5.5, "radio é", "2,5", 3);
  private static final Duration PATIENCE = Duration.ofSeconds(2);

  @TempDir Path root;

  @AfterEach
  void mendTheStore() {
    FaultyStore.CHANGES_LEFT.set(Integer.MAX_VALUE);
  }

  private static Run solved(long seed) {
    return new Run(CELL, seed, "lgr", Status.FEASIBLE, 10.5, 1.0, 8.0, 23.8, 3, 2, 1000, 0.5, null);
  }

  private static Run failed(long seed) {
    return new Run(
        CELL, seed, "lgr", Status.ERROR, null, null, null, null, null, null, 0, 0.1, "boom");
  }

  private static List<Run> bySeed(List<Run> runs) {
    return runs.stream().sorted(Comparator.comparingLong(Run::seed)).toList();
  }

  @Test
  void aFaultAtAnyStepLosesNoSavedRowAndRepeatsNone() {
    boolean finished = false;
    int faults = 0;
    for (; !finished; faults++) {
      Folder folder = Stored.folder("faulty://" + root.resolve("study" + faults));
      RunStore store = new RunStore(folder);
      store.append(List.of(solved(1), failed(2)));
      store.publish();
      store.append(List.of(failed(2), solved(3)));
      List<Run> expected = List.of(solved(1), failed(2), solved(3));
      FaultyStore.CHANGES_LEFT.set(faults);
      try {
        store.append(List.of(solved(2)));
        expected = List.of(solved(1), solved(2), solved(3));
        store.publish();
        finished = true;
      } catch (StudyFailure e) {
        assertTrue(e.getMessage().contains("No space left on device"), e.getMessage());
      }
      mendTheStore();
      List<Run> before = bySeed(Stored.runs(folder.name()));
      // A row whose write failed after its move is stored all the same.
      assertTrue(
          before.equals(expected) || before.equals(List.of(solved(1), solved(2), solved(3))));
      folder.recover();
      store.publish();
      List<Run> published = new ArrayList<>();
      store.forEachPublished(published::add);
      assertEquals(before, bySeed(published));
      assertEquals(List.of("part-0.parquet"), folder.list("runs"));
    }
    assertTrue(faults > 6, "only " + faults + " steps could fail");
  }

  @Test
  void aLivingDriverKeepsItsFolderAndFreesItAfterwards() {
    Folder local = Stored.folder(root.toString());
    try (FolderLock held = FolderLock.tryAcquire(local).orElseThrow()) {
      assertTrue(FolderLock.tryAcquire(local).isEmpty());
      held.confirm();
    }
    FolderLock.tryAcquire(local).orElseThrow().close();

    Folder remote = Stored.folder("faulty://" + root);
    try (FolderLock held = Lease.tryAcquire(remote, PATIENCE).orElseThrow()) {
      assertTrue(Lease.tryAcquire(remote, PATIENCE.multipliedBy(4)).isEmpty());
      held.confirm();
    }
    Lease.tryAcquire(remote, PATIENCE).orElseThrow().close();
  }

  @Test
  void aStalledDriverLosesItsLeaseAndIsToldSo() throws InterruptedException {
    Folder folder = Stored.folder("faulty://" + root);
    try (FolderLock stalled = Lease.tryAcquire(folder, Duration.ofHours(1)).orElseThrow()) {
      // It beats once at the start, and then not for minutes.
      while (!folder.list("_work/leases").stream().allMatch(name -> name.endsWith(".1"))) {
        Thread.sleep(10);
      }
      try (FolderLock next = Lease.tryAcquire(folder, PATIENCE).orElseThrow()) {
        next.confirm();
        assertThrows(StudyFailure.class, stalled::confirm);
      }
    }
  }
}
