package greencast.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * While open, turns SIGINT and SIGTERM into a request to stop, and holds the JVM for the answer.
 */
final class Interruption implements AutoCloseable {
  /** Output that nobody reads must not keep the process alive for ever. */
  private static final long SECONDS_TO_ANSWER = 60;

  /** For {@link Main} to end the JVM with the command's own status. */
  private static final long MILLIS_TO_EXIT = 2000;

  private static volatile boolean signalled;

  private final CountDownLatch closed = new CountDownLatch(1);
  private final Thread hook = new Thread(this::hold, "greencast-interruption");

  Interruption() {
    Runtime.getRuntime().addShutdownHook(hook);
  }

  static boolean hasCome() {
    return signalled;
  }

  private static void note() {
    signalled = true;
  }

  boolean isAsked() {
    return hasCome();
  }

  private void hold() {
    note();
    try {
      if (closed.await(SECONDS_TO_ANSWER, TimeUnit.SECONDS)) {
        Thread.sleep(MILLIS_TO_EXIT);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    closed.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException alreadyEnding) {
      note();
    }
  }
}
