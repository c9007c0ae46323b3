package greencast.cli;

import greencast.io.write.LpExport;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "export",
    description =
        "Write one network's integer program in LP format, for CBC, HiGHS, Gurobi or CPLEX.")
final class ExportCommand implements Callable<Integer> {
  @Mixin ProblemOptions problemOptions = new ProblemOptions();

  @Option(names = "--out", paramLabel = "FILE", description = "Default: standard output.")
  @Nullable Path out;

  private final Console console;

  ExportCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    OutputFile.check(out, problemOptions.inputs());
    Problem problem = problemOptions.load(console, false);
    if (problem.cutOff().length > 0) {
      problem.explanation().forEach(console::note);
    }
    if (problem.isInfeasible()) {
      return Main.NO_SOLUTION;
    }
    OutputFile.write(out, console, writer -> LpExport.write(problem.instance(), writer));
    return 0;
  }
}
