package greencast.cli;

import greencast.io.text.Markup;
import greencast.report.HtmlReport;
import greencast.report.RunDigest;
import greencast.report.Summary;
import greencast.spark.Sessions;
import greencast.store.Folder;
import greencast.sweep.Results;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "report",
    description = "Rebuild a study's aggregate tables and write DIR/report.html, finished or not.")
final class ReportCommand implements Callable<Integer> {
  static final String MASTER =
      "Spark's master. Default: that of spark-submit, else all local cores.";

  @Parameters(paramLabel = "DIR", description = "The result folder of a sweep.")
  String directory = "";

  @Option(names = "--master", paramLabel = "URL", description = MASTER)
  @Nullable String master;

  private final Console console;

  ReportCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    try (Sessions sessions = new Sessions(master)) {
      Folder folder = new Folder(sessions.hadoop(), directory);
      RunDigest digest = new RunDigest();
      Results results = Results.rebuild(folder, sessions, digest);
      if (results.isLive()) {
        console.note(
            "a sweep is running there, so only the page was written; it will write the tables");
      }
      present(results, digest, folder, console);
      return 0;
    }
  }

  static void present(Results results, RunDigest digest, Folder folder, Console console) {
    console.out().print(Summary.of(results.aggregates()));
    console.out().flush();
    folder.write(HtmlReport.FILE, HtmlReport.of(results, digest));
    String name = Markup.printable(folder.name());
    console.out().println("\nTables: " + name + "/{runs,superiority,feasibility}");
    console.out().println("Report: " + name + "/" + HtmlReport.FILE);
    console.out().flush();
  }
}
