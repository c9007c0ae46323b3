package greencast.cli;

import greencast.report.RunDigest;
import greencast.spark.Sessions;
import greencast.store.Folder;
import greencast.study.Commands;
import greencast.study.Job;
import greencast.study.JobReader;
import greencast.sweep.Results;
import greencast.sweep.Sweep;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "sweep",
    description = "Run a study on Spark into Parquet. Run it again to resume or extend it.")
final class SweepCommand implements Callable<Integer> {
  @Parameters(paramLabel = "JOB.yaml", description = "The job file.")
  Path file = Path.of("");

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The result folder, on any Hadoop file system. Default: results/NAME.")
  @Nullable String out;

  @Option(names = "--master", paramLabel = "URL", description = ReportCommand.MASTER)
  @Nullable String master;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Override a job key by its dotted path, with a YAML value.")
  List<String> overrides = new ArrayList<>();

  @Option(names = "--dry-run", description = "Print the plan, and run nothing.")
  boolean dryRun;

  private final Console console;

  SweepCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws InterruptedException {
    Job job = JobReader.read(file, overrides, console::note);
    try (Sessions sessions = new Sessions(master)) {
      Folder folder =
          new Folder(
              sessions.hadoop(),
              out == null
                  ? "results/" + job.name().replaceAll("^\\.|[^\\p{L}\\p{N}._-]", "_")
                  : out);
      Sweep sweep = new Sweep(job, folder, sessions);
      if (!dryRun) {
        return run(job, sweep, folder);
      }
      Sweep.Plan plan = sweep.plan();
      List<String> warnings = PlanText.warnings(job, plan);
      PlanText.dryRun(job, plan, folder.name(), sessions.master()).forEach(console.out()::println);
      console.out().flush();
      warnings.forEach(console::note);
      return 0;
    }
  }

  private int run(Job job, Sweep sweep, Folder folder) throws InterruptedException {
    try (SweepMonitor monitor = new SweepMonitor(job, console)) {
      RunDigest digest = new RunDigest();
      Optional<Results> results =
          sweep.run("greencast " + Commands.join(console.arguments()), monitor, digest);
      results.ifPresent(finished -> ReportCommand.present(finished, digest, folder, console));
      if (monitor.failures() > 0) {
        console.note(
            monitor.failures()
                + " run(s) ended in error or timeout; the same command tries them again");
      }
      return results.isEmpty() || monitor.failures() > 0 ? Main.FAILED : 0;
    }
  }
}
