package greencast.study;

import greencast.io.text.Shell;
import greencast.solver.Settings;
import java.util.ArrayList;
import java.util.List;

/** Shell commands for users to copy. */
public final class Commands {
  private Commands() {}

  /** The pipeline that repeats one run without Spark. */
  public static String repeat(StudyInputs inputs, Run.Key run) {
    List<String> generate = new ArrayList<>(List.of("greencast", "generate"));
    if (inputs.deployment() != null) {
      generate.addAll(inputs.deployment().arguments());
    }
    generate.addAll(flags(inputs, run, Axis.Command.GENERATE));
    if (Demands.areMixed(run.cell())) {
      generate.add(Axis.RADIO.flag() + "=" + inputs.radios().source(run.cell().radio()));
    }
    List<String> solve = new ArrayList<>(List.of("greencast", "solve", "-"));
    solve.addAll(flags(inputs, run, Axis.Command.SOLVE));
    Variant variant = inputs.variant(run.algorithm());
    solve.add("--algorithm=" + variant.use());
    for (SettingKey setting : SettingKey.values()) {
      if (!setting.value(variant.settings()).equals(setting.value(Settings.defaults()))) {
        solve.add(setting.flag() + "=" + setting.value(variant.settings()));
      }
    }
    return Shell.join(generate) + " | " + Shell.join(solve);
  }

  private static List<String> flags(StudyInputs inputs, Run.Key run, Axis.Command command) {
    List<String> flags = new ArrayList<>();
    for (Axis axis : Axis.of(command)) {
      String value = run.cell().text(axis);
      if (!axis.isOffIn(run.cell())
          && (inputs.deployment() == null || (axis != Axis.SIDE && axis != Axis.NODES))) {
        flags.add(axis.flag() + "=" + (axis == Axis.RADIO ? inputs.radios().source(value) : value));
      }
    }
    flags.add("--seed=" + run.seed());
    return flags;
  }
}
