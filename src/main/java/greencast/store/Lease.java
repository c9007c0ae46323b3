package greencast.store;

import greencast.study.StudyFailure;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/**
 * A hold on a folder whose file system has no locks. The holder keeps making a file named by its
 * token and a rising count. A newcomer makes its own first and then watches the others: any that
 * move are alive, and any that stand still for long enough are dead. No two clocks are compared.
 */
final class Lease implements FolderLock {
  static final Duration PATIENCE = Duration.ofSeconds(20);

  private static final String LEASES = Folder.WORK + "/leases";
  private static final int BEATS_PER_PATIENCE = 8;

  private final Folder folder;
  private final String token = UUID.randomUUID().toString();
  private final ScheduledExecutorService heart =
      Executors.newSingleThreadScheduledExecutor(
          work -> {
            Thread thread = new Thread(work, "greencast-lease");
            thread.setDaemon(true);
            return thread;
          });
  private long beats;
  private boolean closed;

  private Lease(Folder folder) {
    this.folder = folder;
  }

  static Optional<FolderLock> tryAcquire(Folder folder, Duration patience, Runnable waiting) {
    Lease lease = new Lease(folder);
    lease.create(0);
    long period = patience.toMillis() / BEATS_PER_PATIENCE;
    List<String> others = lease.others();
    try {
      for (int look = 0; !others.isEmpty() && look < BEATS_PER_PATIENCE; look++) {
        waiting.run();
        sleep(period);
        List<String> now = lease.others();
        if (!others.containsAll(now) || !folder.exists(lease.file(0))) {
          lease.close();
          return Optional.empty();
        }
        others = now;
      }
    } catch (RuntimeException e) {
      lease.close();
      throw e;
    }
    others.forEach(dead -> folder.remove(LEASES + "/" + dead));
    var unused = lease.heart.scheduleWithFixedDelay(lease::beat, 0, period, TimeUnit.MILLISECONDS);
    return Optional.of(lease);
  }

  static List<String> holders(Folder folder) {
    return folder.list(LEASES).stream()
        .filter(name -> name.matches("[0-9a-f-]{36}\\.\\d+"))
        .toList();
  }

  /** Whether there is a lease that was not among these, now or within two beats. */
  static boolean moves(Folder folder, List<String> earlier) {
    if (!earlier.isEmpty() && earlier.equals(holders(folder))) {
      sleep(2 * PATIENCE.toMillis() / BEATS_PER_PATIENCE);
    }
    return !earlier.containsAll(holders(folder));
  }

  private static void sleep(long millis) {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new StudyFailure("interrupted while waiting for another driver's lease", e);
    }
  }

  private List<String> others() {
    return holders(folder).stream().filter(name -> !name.startsWith(token)).toList();
  }

  private String file(long beat) {
    return LEASES + "/" + token + "." + beat;
  }

  private void create(long beat) {
    folder.writing(file(beat), () -> folder.fs.createNewFile(folder.path(file(beat))));
  }

  private synchronized void beat() {
    try {
      if (!closed && folder.exists(file(beats))) {
        create(beats + 1);
        folder.remove(file(beats++));
      }
    } catch (StudyFailure e) {
      // The next beat tries again, and confirm() notices if the lease lapses meanwhile.
    }
  }

  @Override
  public synchronized void confirm() {
    if (closed || !folder.exists(file(beats))) {
      throw new StudyFailure(
          folder.name() + " was taken over by another driver while this one was stalled", null);
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    heart.shutdown();
    folder.remove(file(beats));
  }
}
