package greencast.io.read;

import greencast.model.Network;
import java.util.List;

/** Links with their powers. Nodes are numbered in the order in which they first appear. */
public record LinkFile(List<String> ids, List<Network.Link> links) implements NetworkFile {
  /** The powers are given, so the radio plays no part. */
  public Network network(double circuitPower) {
    return Network.ofLinks(ids, links, circuitPower);
  }
}
