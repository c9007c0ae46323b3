package greencast.study;

import greencast.model.Numbers;
import greencast.solver.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** Shell commands for users to copy. */
public final class Commands {
  private Commands() {}

  /** The pipeline that repeats one run without Spark. */
  public static String repeat(Setup setup, Run.Key run) {
    Cell cell = run.cell();
    String seed = "--seed=" + run.seed();
    List<String> generate = new ArrayList<>(List.of("greencast", "generate"));
    if (setup.deployment() == null) {
      generate.add("--nodes=" + cell.nodes());
      generate.add("--side=" + Numbers.exact(Objects.requireNonNull(cell.side())));
    } else {
      generate.addAll(setup.deployment().arguments());
    }
    generate.addAll(
        List.of(
            "--group=" + cell.groupSize(), "--bandwidth=" + Numbers.exact(cell.bandwidth()), seed));
    List<String> solve =
        new ArrayList<>(
            List.of(
                "greencast",
                "solve",
                "-",
                "--radio=" + setup.radio(cell).source(),
                "--radii=" + cell.radii(),
                "--alpha=" + Numbers.exact(cell.alpha()),
                "--algorithm=" + run.algorithm(),
                seed));
    for (Setting setting : Setting.values()) {
      if (!setting.value(setup.settings()).equals(setting.value(Settings.defaults()))) {
        solve.add(setting.flag() + "=" + setting.value(setup.settings()));
      }
    }
    return join(generate) + " | " + join(solve);
  }

  /** Quoted for a POSIX shell, so that users' text stays text. */
  public static String join(List<String> words) {
    return words.stream()
        .map(
            word -> word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" "));
  }
}
