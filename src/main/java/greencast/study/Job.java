package greencast.study;

import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * A study as its file describes it, checked and with the defaults filled in.
 *
 * @param references whose Superiority Ratios are wanted; empty for the default
 * @param resolved the job as plain maps and lists, which can be read as a job again
 */
public record Job(
    String name,
    Grid grid,
    List<String> algorithms,
    List<String> references,
    StudyInputs inputs,
    Map<String, Object> resolved) {

  public boolean asksFor(Run run) {
    long[] seeds = grid.seeds().get(run.cell());
    return seeds != null
        && Arrays.binarySearch(seeds, run.seed()) >= 0
        && algorithms.contains(run.algorithm());
  }

  public long runs() {
    return grid.instances() * algorithms.size();
  }
}
