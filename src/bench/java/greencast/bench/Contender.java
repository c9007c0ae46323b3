package greencast.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * A JVM that runs only during its turns, and is suspended between them. A shared machine's speed
 * drifts from minute to minute, and contenders that take short turns all feel the same drift.
 */
final class Contender {
  private static final String READY = "ready";
  private static final String DONE = "done";

  private final Process process;
  private final Duration turn;
  private final FutureTask<Void> done;
  private long nanos;

  /** Suspends a process that waits for the end of its input. */
  private Contender(Duration turn, Process process, Callable<Void> awaitEnd)
      throws IOException, InterruptedException {
    this.turn = turn;
    this.process = process;
    signal("STOP");
    process.getOutputStream().close();
    done = new FutureTask<>(awaitEnd);
    Thread listener = new Thread(done);
    listener.setDaemon(true); // so that one contender's failure ends the others
    listener.start();
  }

  /** Returns when the new JVM has called {@link #awaitStart}. */
  static Contender of(Duration turn, Class<?> main, String... arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    command.addAll(List.of(arguments));
    Process process =
        start(new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT));
    BufferedReader output = process.inputReader(UTF_8);
    expect(output, READY);
    return new Contender(
        turn,
        process,
        () -> {
          expect(output, DONE);
          return null;
        });
  }

  /** A command that is timed from its start to its exit. Its children are not suspended. */
  static Contender whole(Duration turn, List<String> command)
      throws IOException, InterruptedException {
    List<String> held = new ArrayList<>(List.of("sh", "-c", "read -r _; exec \"$@\"", "sh"));
    held.addAll(command);
    Process process = start(new ProcessBuilder(held).redirectErrorStream(true));
    return new Contender(
        turn,
        process,
        () -> {
          expectSuccess(process);
          return null;
        });
  }

  private static Process start(ProcessBuilder builder) throws IOException {
    Process process = builder.start();
    Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
    return process;
  }

  /** Waits for the process, and shows what it printed only if it fails. */
  static void expectSuccess(Process process) throws IOException, InterruptedException {
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IllegalStateException(
          "a command ended with status " + process.exitValue() + ":\n" + output);
    }
  }

  /** For the contender's own JVM, where its timed work begins. */
  static void awaitStart() {
    System.out.println(READY);
    try {
      var unused = System.in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** For the contender's own JVM, where its timed work ends. */
  static void finish() {
    System.out.println(DONE);
  }

  /** Gives turns until all have finished. */
  static void race(List<Contender> all)
      throws IOException, InterruptedException, ExecutionException {
    List<Contender> running = new ArrayList<>(all);
    while (!running.isEmpty()) {
      Contender next = running.remove(0);
      if (!next.finishesInTurn()) {
        running.add(next);
      }
    }
  }

  double seconds() {
    return nanos / 1e9;
  }

  private boolean finishesInTurn() throws IOException, InterruptedException, ExecutionException {
    signal("CONT");
    long start = System.nanoTime();
    try {
      done.get(turn.toMillis(), TimeUnit.MILLISECONDS);
    } catch (TimeoutException e) {
      signal("STOP");
      return false;
    } finally {
      nanos += System.nanoTime() - start;
    }
    process.waitFor();
    return true;
  }

  private static void expect(BufferedReader output, String word) {
    if (output.lines().noneMatch(word::equals)) {
      throw new IllegalStateException("a contender ended before it was " + word);
    }
  }

  private void signal(String name) throws IOException, InterruptedException {
    new ProcessBuilder("sh", "-c", "kill -s " + name + " " + process.pid()).start().waitFor();
  }
}
