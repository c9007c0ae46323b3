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

  public static void require(long links, long shells) {
    if (links > Network.MAX_LINKS) {
      throw new BadInputException(
          "the network has more than the limit of " + Network.MAX_LINKS + " links; " + MEND);
    }
    long heap = Runtime.getRuntime().maxMemory();
    if (links * BYTES_PER_LINK + shells * BYTES_PER_SHELL > heap) {
      throw new BadInputException(
          "the network has over %s links, too many for a heap of %s MB; raise the heap, or %s"
              .formatted(links, heap >> 20, MEND));
    }
  }
}
