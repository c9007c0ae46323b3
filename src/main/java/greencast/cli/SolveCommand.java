package greencast.cli;

import greencast.io.write.Drawing;
import greencast.io.write.JsonOutput;
import greencast.io.write.PlanCsv;
import greencast.io.write.RoutesGraphMl;
import greencast.io.yaml.Yaml;
import greencast.model.BadInputException;
import greencast.model.Solution;
import greencast.solver.Algorithms;
import greencast.solver.Result;
import greencast.solver.Runner;
import greencast.solver.Settings;
import greencast.solver.Solver;
import greencast.study.SettingKey;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

@Command(name = "solve", description = "Choose radii and routes for one network.")
final class SolveCommand implements Callable<Integer> {
  @Mixin ProblemOptions problemOptions = new ProblemOptions();

  @Option(
      names = "--algorithm",
      paramLabel = "NAME",
      split = ",",
      description =
          "lgr-plus (default), exact, lgr, rmlu, rmlimst, rmip, rmip3s, rompb, lgr-literal, lgr-mu0.")
  @Nullable List<String> algorithms;

  private final DeclaredOptions settingOptions = DeclaredOptions.settings();

  @Mixin CommandSpec settingFlags = settingOptions.spec;

  @Option(names = "--time-limit", paramLabel = "SECONDS", description = "For each algorithm.")
  @Nullable Double timeLimit;

  @Option(names = "--json", description = "Print the results as JSON.")
  boolean json;

  @Option(names = "--svg", paramLabel = "FILE", description = "Draw the best solution.")
  @Nullable Path svg;

  @Option(names = "--plan", paramLabel = "FILE", description = "Write what each node does, as CSV.")
  @Nullable Path plan;

  @Option(names = "--graphml", paramLabel = "FILE", description = "Write the routes as GraphML.")
  @Nullable Path graphml;

  private final Console console;

  SolveCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    List<Solver> solvers =
        Objects.requireNonNullElse(algorithms, List.of("lgr-plus")).stream()
            .map(name -> Yaml.given("--algorithm", name).parsed(Algorithms::named))
            .distinct()
            .toList();
    Settings settings = SettingKey.read(key -> settingOptions.given().get(key.leaf()));
    List<Path> taken = problemOptions.inputs();
    for (Path output : Arrays.asList(svg, plan, graphml)) {
      if (output != null) {
        OutputFile.check(output, taken);
        taken.add(output);
      }
    }
    Problem problem = problemOptions.load(console, true);
    if (svg != null && problem.instance().network().layout().isEmpty()) {
      throw new BadInputException("--svg needs positions, which a link file lacks; use --graphml");
    }
    Runner runner = new Runner(problem.instance(), settings, problemOptions.seed);
    if (timeLimit != null) {
      runner.timeLimit(timeLimit);
    }
    List<Result> results = solvers.stream().map(Solver::name).map(runner::run).toList();
    Optional<Result> best =
        results.stream()
            .filter(result -> result.power() != null)
            .min(Comparator.comparing(result -> Objects.requireNonNull(result.power())));

    if (json) {
      console
          .out()
          .println(
              JsonOutput.of(problem.instance(), results, problem.cutOff(), problem.highestRate()));
      if (problem.cutOff().length > 0) {
        problem.explanation().forEach(console::note);
      }
    } else {
      console.out().print(SolveText.of(problem, results, best));
    }
    console.out().flush();
    writeFiles(problem, best);
    if (results.stream().anyMatch(result -> result.error() != null)) {
      return Main.FAILED;
    }
    return best.isPresent() ? 0 : Main.NO_SOLUTION;
  }

  private void writeFiles(Problem problem, Optional<Result> best) {
    Solution solution = best.map(Result::solution).orElse(null);
    if (svg != null) {
      String title = best.map(SolveText::headline).orElse("No solution");
      OutputFile.write(
          svg,
          console,
          out -> out.print(Drawing.svg(problem.instance(), solution, problem.cutOff(), title)));
    }
    if (solution == null) {
      if (plan != null || graphml != null) {
        console.note("with no solution, no plan or routes were written");
      }
      return;
    }
    if (plan != null) {
      OutputFile.write(plan, console, out -> out.print(PlanCsv.of(problem.instance(), solution)));
    }
    if (graphml != null) {
      OutputFile.write(
          graphml, console, out -> out.print(RoutesGraphMl.of(problem.instance(), solution)));
    }
  }
}
