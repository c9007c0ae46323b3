package greencast.io.read;

import greencast.io.text.TextFile;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** A user's nodes or links, read from any of the supported formats. */
public sealed interface NetworkFile permits NodeFile, LinkFile {
  int MAX_NODES = 1_000_000;

  List<String> ids();

  /**
   * Tells the format by the content, never by the file's name.
   *
   * @param notes is told of anything that was passed over or assumed
   */
  static NetworkFile read(TextFile file, ReadOptions options, Consumer<String> notes) {
    String text = file.text();
    if (text.isBlank()) {
      throw file.error("is empty; it needs a row of id, x and y for each node");
    }
    if (text.stripLeading().startsWith("{")) {
      return new GeoJsonReader(file, options, notes).read();
    }
    if (Pattern.compile("(?im)^[ \\t]*(NODE_COORD_SECTION|EDGE_WEIGHT_TYPE)\\b")
        .matcher(text)
        .find()) {
      return TsplibReader.read(file, options, notes);
    }
    if (Ns2Reader.POSITION.matcher(text).find()) {
      return Ns2Reader.read(file, options, notes);
    }
    return new TableReader(Table.find(file, options, notes), options, notes).read();
  }
}
