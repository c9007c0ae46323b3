package greencast.sweep;

import greencast.model.BadInputException;
import greencast.schedule.Backlog;
import greencast.spark.Dispatcher;
import greencast.spark.MemoryCheck;
import greencast.spark.Sessions;
import greencast.store.Folder;
import greencast.store.FolderLock;
import greencast.store.Manifest;
import greencast.store.RunStore;
import greencast.store.Saver;
import greencast.study.Job;
import greencast.study.RowAssumptions;
import greencast.study.Run;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;

/** Runs what is missing of a job into its folder. */
public final class Sweep {
  /** What a job still needs of a folder. Making one starts no Spark and writes nothing. */
  public record Plan(
      Backlog backlog,
      long expectedRuns,
      Map<String, String> assumptions,
      Optional<String> memoryProblem) {}

  /** How the driver follows and steers a sweep. Everything is called on the driver's thread. */
  public interface Observer {
    void planned(Plan plan);

    void finished(Run run);

    /** Called several times a second while runs are under way. */
    void tick();

    /** Every row that has come in is stored. */
    void saved();

    boolean mustStop();
  }

  private final Job job;
  private final Folder folder;
  private final Sessions sessions;
  private final RunStore store;

  public Sweep(Job job, Folder folder, Sessions sessions) {
    this.job = job;
    this.folder = folder;
    this.sessions = sessions;
    store = new RunStore(folder);
  }

  public Plan plan() {
    Map<String, String> stored = storedManifest().map(Manifest::assumptions).orElse(Map.of());
    Backlog backlog = new Backlog(job);
    Set<String> algorithms = new TreeSet<>();
    Set<String> radios = new TreeSet<>();
    AtomicLong others = new AtomicLong();
    store.forEach(
        run -> {
          if (!job.asksFor(run)) {
            others.incrementAndGet();
          }
          if (!run.failed()) {
            backlog.finish(run);
            algorithms.add(run.algorithm());
            radios.add(run.cell().radio());
          }
        });
    try {
      Map<String, String> assumptions =
          RowAssumptions.merge(stored, RowAssumptions.of(job.inputs()), algorithms, radios);
      return new Plan(
          backlog,
          job.runs() + others.get(),
          assumptions,
          MemoryCheck.problem(job, backlog, sessions));
    } catch (BadInputException e) {
      throw e.at(folder.name());
    }
  }

  /** Bad input if the folder holds anything but a study. */
  private Optional<Manifest> storedManifest() {
    Optional<Manifest> manifest = folder.isFile() ? Optional.empty() : Manifest.read(folder);
    if (manifest.isEmpty() && !List.of(Folder.WORK).containsAll(folder.list(""))) {
      throw new BadInputException(
          folder.name() + ": exists and is not a greencast study; choose another --out");
    }
    return manifest;
  }

  /**
   * Empty if the observer stopped it.
   *
   * @param command how the user started it, for the manifest
   * @param reader is shown every stored run at the end
   */
  public Optional<Results> run(String command, Observer observer, Consumer<Run> reader)
      throws InterruptedException {
    // Taking the lock makes the folder, and a refusal must leave nothing behind.
    Plan fresh = storedManifest().isEmpty() ? checkedPlan() : null;
    try (FolderLock lock =
        FolderLock.tryAcquire(folder)
            .orElseThrow(
                () ->
                    new BadInputException(
                        folder.name()
                            + ": another driver is running there; wait for it, or choose another --out"))) {
      Plan plan = fresh != null && storedManifest().isEmpty() ? fresh : checkedPlan();
      observer.planned(plan);
      folder.recover();
      SparkSession session = sessions.start(job.name());
      Manifest manifest =
          Manifest.of(job, plan.assumptions(), command, plan.expectedRuns(), session.version());
      folder.write(Manifest.FILE, manifest.toBytes());
      store.publish();
      solve(session, plan.backlog(), new Saver(store, lock), observer);
      return observer.mustStop()
          ? Optional.empty()
          : Optional.of(Results.rebuild(folder, lock, manifest, sessions, reader));
    }
  }

  private Plan checkedPlan() {
    Plan plan = plan();
    if (plan.memoryProblem().isPresent()) {
      throw new BadInputException("not enough memory: " + plan.memoryProblem().get());
    }
    return plan;
  }

  private void solve(SparkSession session, Backlog backlog, Saver saver, Observer observer)
      throws InterruptedException {
    Consumer<Run> finished = saver::add;
    Runnable tick =
        () -> {
          saver.saveIfDue();
          observer.tick();
        };
    BooleanSupplier stop = observer::mustStop;
    try {
      new Dispatcher(
              JavaSparkContext.fromSparkContext(session.sparkContext()), job.inputs(), backlog)
          .run(finished.andThen(observer::finished), tick, stop);
    } finally {
      saver.saveAll();
      observer.saved();
    }
  }
}
