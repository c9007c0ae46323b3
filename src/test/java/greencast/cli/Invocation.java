package greencast.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayInputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** One run of the command line inside the test's JVM. */
public record Invocation(int status, String out, String err) {
  public static Invocation of(Object... arguments) {
    return withInput("", arguments);
  }

  public static Invocation withInput(String input, Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.run(
            Arrays.stream(arguments).map(String::valueOf).toList(),
            new ByteArrayInputStream(input.getBytes(UTF_8)),
            new PrintWriter(out),
            new PrintWriter(err));
    return new Invocation(status, out.toString(), err.toString());
  }

  public Invocation succeeded() {
    assertEquals(0, status, err);
    return this;
  }

  /**
   * Exit status 2, nothing on standard output, and beside the account of a file, one line that
   * holds the cause.
   */
  public void assertRefused(String cause) {
    assertEquals(2, status, err);
    assertEquals("", out);
    assertEquals(
        1,
        err.lines().filter(line -> !line.matches(".*: (read as|\\d+ nodes span) .*")).count(),
        err);
    assertTrue(err.contains(cause), err);
  }

  public JsonObject firstResult() {
    return JsonParser.parseString(out)
        .getAsJsonObject()
        .getAsJsonArray("results")
        .get(0)
        .getAsJsonObject();
  }
}
