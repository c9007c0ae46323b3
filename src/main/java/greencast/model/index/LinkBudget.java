package greencast.model.index;

import greencast.model.BadInputException;
import greencast.model.Network;

/** Refuses a network while its links are being counted, before they can exhaust the heap. */
public final class LinkBudget {
  // What the link tables and the hungriest solver hold together.
  private static final long BYTES_PER_LINK = 32;
  private static final long BYTES_PER_SHELL = 80;
  private static final String MEND = "use fewer nodes, smaller radii or a higher bandwidth";

  private LinkBudget() {}

  /** Polls now and then in a pass over the nodes. */
  public static void pollAt(int node, Runnable poll) {
    if (node % 64 == 63) {
      poll.run();
    }
  }

  /** The most memory that an instance's links and one solver on them take. */
  public static long bytes(LinkModel model) {
    Links widest = model.outgoing(0);
    return bytes(widest.count(), widest.firstShell(model.size()));
  }

  private static long bytes(long links, long shells) {
    return links * BYTES_PER_LINK + shells * BYTES_PER_SHELL;
  }

  public static void require(long links, long shells) {
    if (links > Network.MAX_LINKS) {
      throw new BadInputException(
          "the network has more than the limit of " + Network.MAX_LINKS + " links; " + MEND);
    }
    long heap = Runtime.getRuntime().maxMemory();
    if (bytes(links, shells) > heap) {
      throw new BadInputException(
          "the network has over %s links, too many for a heap of %s MB; raise the heap, or %s"
              .formatted(links, heap >> 20, MEND));
    }
  }
}
