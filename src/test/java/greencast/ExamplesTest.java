package greencast;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs the examples of docs/library.md, with no Spark on the class path. */
class ExamplesTest {
  @TempDir Path classes;

  private String run(String example, String... command) throws Exception {
    Path source = Path.of("examples", example + ".java");
    String code = Files.readString(source);
    assertTrue(
        Files.readString(Path.of("docs/library.md"))
            .contains(code.substring(code.indexOf("public class"))));
    String classPath =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(
                    entry ->
                        !entry.matches(
                            ".*/(org/apache/(spark|hadoop|parquet)|org/scala-lang)/.*|.*test-classes"))
                .collect(Collectors.joining(File.pathSeparator))
            + File.pathSeparator
            + classes;
    assertEquals(
        0,
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                null,
                null,
                "-proc:none",
                "-cp",
                classPath,
                "-d",
                classes.toString(),
                source.toString()));
    List<String> java =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                classPath));
    java.addAll(List.of(command));
    return new String(
        new ProcessBuilder(java).redirectErrorStream(true).start().getInputStream().readAllBytes(),
        UTF_8);
  }

  @Test
  void theLibraryExample() throws Exception {
    assertEquals(
        List.of("optimal, power 189.0", "base at radius 5.0", "hill at radius 4.0"),
        run("PlanRelays", "PlanRelays").lines().toList());
  }

  /** The third small case has an optimum of 125: the source alone. */
  @Test
  void anAlgorithmOfOnesOwn() throws Exception {
    Path services = Files.createDirectories(classes.resolve("META-INF/services"));
    Files.writeString(services.resolve("greencast.solver.Solver"), "BestOfTrees\n");
    String output =
        run(
            "BestOfTrees",
            "greencast.cli.Main",
            "solve",
            Samples.smallCases().get(2).file().toString(),
            "--algorithm=best-of-trees");
    assertTrue(output.contains("best-of-trees: power 125 "), output);
  }
}
