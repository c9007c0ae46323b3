package greencast.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import greencast.api.PolledSweep;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/**
 * A {@link PolledSweep} over the standard streams, for the Python package alone. The first line is
 * the request, and each later one is answered with a poll. The end of the input stops the sweep, so
 * it cannot outlive a kernel.
 */
@Command(name = "python-sweep", hidden = true)
final class PolledSweepCommand implements Callable<Integer> {
  private static final long PAUSE_MILLIS = 50;

  private final Console console;

  PolledSweepCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    BufferedReader lines = new BufferedReader(new InputStreamReader(console.in(), UTF_8));
    PolledSweep sweep = new PolledSweep(lines.readLine());
    sweep.startOnOwnSpark();
    while (lines.readLine() != null) {
      console.out().println(sweep.poll());
      console.out().flush();
    }
    sweep.stop();
    while (!sweep.hasEnded()) {
      Thread.sleep(PAUSE_MILLIS);
    }
    return 0;
  }
}
