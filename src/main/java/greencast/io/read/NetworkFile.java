package greencast.io.read;

import java.util.List;

/** A user's nodes or links, read from any of the supported formats. */
public sealed interface NetworkFile permits NodeFile, LinkFile {
  int MAX_NODES = 1_000_000;

  List<String> ids();
}
