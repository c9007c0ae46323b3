package greencast.cli;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import greencast.io.read.NodeFile;
import greencast.io.text.TextFile;
import greencast.io.write.Drawing;
import greencast.io.write.JsonOutput;
import greencast.model.Instance;
import greencast.solver.Algorithms;
import greencast.solver.Result;
import greencast.solver.Runner;
import greencast.solver.Settings;
import greencast.store.Manifest;
import greencast.study.Axis;
import greencast.study.Cell;
import greencast.study.StudyInputs;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Solves a stored row again, for the Python package alone. It reads the row as JSON, and prints
 * what {@code solve --json} does, with the algorithm's {@code revision}.
 */
@Command(name = "python-replay", hidden = true)
final class ReplayCommand implements Callable<Integer> {
  @Parameters String manifest = "";

  @Option(names = "--network")
  @Nullable String network;

  @Option(names = "--drawing", required = true)
  Path drawing = Path.of("");

  @Mixin FileOptions reading = new FileOptions();

  private final Console console;

  ReplayCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    JsonObject row =
        JsonParser.parseString(TextFile.decode(console.read("-")).text()).getAsJsonObject();
    Cell cell = Cell.reader(axis -> column(row, axis)).apply(0);
    String label = row.get("algorithm").getAsString();
    long seed = row.get("seed").getAsLong();
    NodeFile nodes =
        network != null && reading.read(network, console).network() instanceof NodeFile file
            ? file
            : null;
    // No bound changes a power, and the strong one would take far longer than the run.
    StudyInputs inputs =
        Manifest.parse("manifest.json", console.read(manifest).bytes())
            .assumptions()
            .inputsOf(cell, label, Settings.Bound.QUICK, nodes);
    String use = inputs.variant(label).use();
    Instance instance = inputs.instance(cell, seed).ranking(seed).listed();
    Result result = new Runner(instance, inputs.settings(), seed).run(use);

    Problem problem = Problem.of(instance, false);
    String title =
        result.power() == null
            ? "No solution"
            : label + SolveText.headline(result).substring(use.length());
    OutputFile.write(
        drawing,
        console,
        out -> out.print(Drawing.svg(instance, result.solution(), problem.cutOff(), title)));
    JsonObject answer =
        JsonParser.parseString(
                JsonOutput.of(instance, List.of(result), problem.cutOff(), problem.highestRate()))
            .getAsJsonObject();
    answer.addProperty("revision", Algorithms.named(use).revision());
    console.out().println(answer);
    return 0;
  }

  /** A column of one row; null if the row was stored before the axis existed. */
  private static @Nullable Object @Nullable [] column(JsonObject row, Axis axis) {
    JsonElement value = row.get(axis.names().column());
    return value == null ? null : new Object[] {new Gson().fromJson(value, axis.type())};
  }
}
