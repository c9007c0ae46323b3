package greencast.study;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.Gson;
import greencast.Cells;
import greencast.model.BadInputException;
import greencast.schedule.Backlog;
import greencast.schedule.Task;
import greencast.schedule.TaskQueue;
import greencast.solver.Algorithms;
import greencast.solver.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JobReaderTest {
  @TempDir Path folder;

  private Job read(String yaml, String... overrides) throws IOException {
    return JobReader.read(
        Files.writeString(folder.resolve("job.yaml"), yaml), List.of(overrides), note -> {});
  }

  private static List<Cell> cells(Job job) {
    return new ArrayList<>(job.grid().seeds().keySet());
  }

  @Test
  void defaults() throws IOException {
    Job job = read("grid: {nodes: 20}");
    assertEquals(List.of(Cells.of(10.0, 20, 20, 2, "wimax", "configurable", 3)), cells(job));
    assertEquals(Algorithms.PAPER, job.algorithms());
    assertEquals("job", job.name());
  }

  @Test
  void rangesAreInclusiveInExactDecimalsAndNumbersAreYaml12() throws IOException {
    Job job =
        read(
            "grid: {nodes: 1e3, seed: [0123, {from: 1, to: 3}, 2], alpha: {from: 1, to: 4, step: 0.2}}");
    assertEquals(16, cells(job).size());
    assertEquals(Cells.of(10.0, 1000, 1000, 2, "wimax", "configurable", 1.6), cells(job).get(3));
    assertArrayEquals(
        new long[] {1, 2, 3, 123}, job.grid().seeds().get(cells(job).get(15)).stream().toArray());
  }

  @Test
  void equalCellsRunOnceAndOversizedGroupsAreCounted() throws IOException {
    Job job =
        read(
            """
            grid:
              - {side: 2, nodes: 10, group: [5, 50%, 11], seed: [1, 2]}
              - {side: 2.0, density: 2.5, group: 5, seed: [2, 3]}
            """);
    assertEquals(1, cells(job).size());
    assertEquals(3, job.grid().instances());
    assertEquals(1, job.grid().leftOut());
  }

  @Test
  void everySpellingOfRadii() throws IOException {
    Job job = read("grid: {nodes: 5, radii: [FIXED, 'step:0.50', {step: 1}, [5, 2], '2,5', 3]}");
    assertEquals(
        List.of("2,5", "3", "fixed", "step:0.5", "step:1"),
        cells(job).stream().map(cell -> cell.text(Axis.RADII)).toList());
  }

  @Test
  void overridesReachAnyKey() throws IOException {
    Job job =
        read(
            "grid: [{nodes: 5}, {nodes: 6}]",
            "grid.seed={from: 1, to: 4}",
            "grid.1.nodes=null",
            "grid.1.density=0.07",
            "lgr.iterations=7",
            "lgr-plus.moves=9",
            "algorithms=[RMIP]");
    assertEquals(List.of(5, 7), cells(job).stream().map(Cell::nodes).toList());
    assertEquals(8, job.runs());
    assertEquals(7, job.inputs().settings().iterations());
    assertEquals(9, job.inputs().settings().moves().getAsInt());
  }

  @Test
  void variantsHaveStableLabelsAndStartFromTheJobsSettings() throws IOException {
    Job job =
        read(
            """
    grid: {nodes: 5}
    lgr: {quiescence: 7}
    lgr-plus: {moves: 3}
    precision: {ratio: 2}
    reference: LGR[iterations=10,step=0.5]
    algorithms:
      - lgr
      - {use: lgr}
      - {step: {from: 0.5, to: 1, step: 0.50}, use: LGR, iterations: 1e1}
      - {use: rmip, name: Textbook, pricing: distance}
      - {use: rmip, name: far, pricing: distance, repair: [tree]}
      - {use: lgr-plus, moves: auto}
    """);
    assertEquals(
        List.of(
            "lgr",
            "lgr[iterations=10,step=0.5]",
            "lgr[iterations=10,step=1]",
            "Textbook",
            "far[repair=tree]",
            "lgr-plus[moves=auto]"),
        job.algorithms());
    assertEquals(List.of("lgr[iterations=10,step=0.5]"), job.references());
    assertEquals(
        Settings.defaults().withQuiescence(7).withMoves(3).withIterations(10).withStep(1),
        job.inputs().variant("lgr[iterations=10,step=1]").settings());
    assertTrue(job.inputs().variant("lgr-plus[moves=auto]").settings().moves().isEmpty());
    Job again = read(new Gson().toJson(job.resolved()));
    assertEquals(job.inputs().variants(), again.inputs().variants());
    assertEquals(new Precision(2.0, null, 1000), again.precision());
  }

  @Test
  void theResolvedJobIsTheSameJob() throws IOException {
    Job job =
        read(
            "{name: '007', grid: {density: 0.2, group: [2, 50%], radii: [[2, 5]]}, repair: complete, time_limit: 5}");
    Job again = read(new Gson().toJson(job.resolved()));
    assertEquals(cells(job), cells(again));
    assertEquals(job.inputs().settings(), again.inputs().settings());
    assertEquals("007", again.name());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          nodez: 5                                   | line 3, grid.nodez: unknown key; use one of radio, alpha
          nodes: 5\\n  Nodes: 6                      | line 4, grid.Nodes: this key is repeated
          nodes: many                                | line 3, grid.nodes: found 'many'; write a whole number
          nodes: 2.5                                 | write a whole number
          nodes: []                                  | grid.nodes: is empty
          nodes:                                     | found nothing
          nodes: 0                                   | write a whole number from 2
          nodes: 5\\n  side: -1                      | line 4, grid.side: found '-1'; write a number above 0
          nodes: 5\\n  group: 1                      | a group counts the source
          nodes: 5\\n  group: 9                      | every group is larger than its network
          nodes: 5\\n  density: 1                    | either nodes or density
          nodes: 5\\n  bandwidth: [2, 100]           | grid.bandwidth: radio wimax cannot carry 100 Mbps
          nodes: 5\\n  radii: [2, 5]                 | ambiguous
          nodes: 5\\n  radio: lora                   | unknown radio 'lora'
          nodes: {from: 9, to: 5}                    | the range is empty
          nodes: 5\\n  seed: {from: 1, to: 1e15}     | past its limit
          nodes: {from: 2, to: 9000}\\n  seed: {from: 1, to: 9e6} | past its limit
          nodes: 5\\nalgorithms: [lgr, bip]          | line 4, algorithms: unknown algorithm 'bip'
          nodes: 5\\nlgr: {step: 3}                  | lgr.step: step must be above 0 and at most 2
          nodes: 5\\nrepair: all                     | use local or complete
          nodes: 5\\nreference: lgr-plus             | one of the job's algorithms
          nodes: 5\\nalgorithms: [{use: rmip, iterations: 5}] | rmip does not read this setting
          nodes: 5\\nalgorithms: [{use: lgr, iterations: [5, 0]}] | write a whole number from 1
          nodes: 5\\nalgorithms: [{iterations: 5}]      | the key use is missing
          nodes: 5\\nalgorithms: [{use: lgr, name: rmip}] | is an algorithm's own name
          nodes: 5\\nalgorithms: [{use: lgr, name: a}, {use: rmip, name: A}] | two different variants
          nodes: 5\\nalgorithms: [{use: lgr, iterations: {from: 1, to: 5000}}] | at most 1000 variants
          nodes: 5\\nprecision: {max_seeds: 9}          | give a target
          nodes: 5\\nprecision: {rate: 5}               | write 0.05 for 5 points
          nodes: 5\\nprecision: {ratio: 0}              | write a number above 0
          nodes: 5\\n  placement: clusters:0              | unknown placement
          nodes: 5\\n  shadowing: -1                      | from 0 to 30 dB
          nodes: 5\\n  circuit_power: -1                  | must be 0 or more
          nodes: 5\\n  demands: some                      | use equal or mixed
          nodes: [5                                  | is not valid YAML
          nodes: &a [*a]                             | nests deeper than the limit
          """)
  void badInputNamesTheFileThePlaceAndTheMend(String grid, String expected) {
    String message =
        assertThrows(
                BadInputException.class,
                () -> read("name: x\ngrid:\n  " + grid.replace("\\n", "\n")))
            .getMessage();
    assertTrue(message.contains("job.yaml") && message.contains(expected), message);
  }

  @Test
  void nestingAndAliasesHaveLimits() {
    assertThrows(BadInputException.class, () -> read("grid: " + "[".repeat(100_000)));
    StringBuilder laughs = new StringBuilder("a0: &a0 [1, 1]\n");
    for (int i = 1; i < 15; i++) {
      laughs.append("a" + i + ": &a" + i + " [" + ("*a" + (i - 1) + ", ").repeat(9) + "]\n");
    }
    assertTrue(
        assertThrows(BadInputException.class, () -> read(laughs.toString()))
            .getMessage()
            .contains("aliases"));
  }

  @Test
  void theShippedJobsAreValid() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("jobs"))) {
      List<Path> jobs = files.toList();
      assertFalse(jobs.isEmpty());
      jobs.forEach(job -> assertTrue(JobReader.read(job, List.of(), note -> {}).runs() > 0));
    }
  }

  @Test
  void longInstancesGoFirstAndTinyOnesArePacked() throws IOException {
    Job job =
        read(
            "grid: [{nodes: 5, seed: {from: 1, to: 1000}}, {nodes: 2000, seed: [1, 2]}]\nlgr: {iterations: 100}");
    List<Task> tasks = new TaskQueue(new Backlog(job)).take(10_000, 2, 20_000);
    assertEquals(
        List.of(2000), tasks.get(0).items().stream().map(item -> item.cell().nodes()).toList());
    assertEquals(
        List.of(2000), tasks.get(1).items().stream().map(item -> item.cell().nodes()).toList());
    assertEquals(
        1002,
        tasks.stream()
            .flatMap(task -> task.items().stream())
            .mapToLong(item -> item.seeds().size())
            .sum());
    assertTrue(tasks.size() < 50);
  }
}
