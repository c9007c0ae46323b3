package greencast.io.yaml;

import greencast.io.text.TextFile;
import greencast.model.BadInputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/** Turns YAML 1.2 text into {@link Yaml} values, within limits on size, nesting and aliases. */
final class YamlParser {
  static final int MAX_DEPTH = 20;
  private static final int MAX_CHARACTERS = 1 << 20;
  private static final int MAX_ALIASES = 1000;

  /** Counted with aliases expanded. */
  private static final int MAX_VALUES = 500_000;

  private static final LoadSettings SETTINGS =
      LoadSettings.builder().setMaxAliasesForCollections(MAX_ALIASES).build();

  private final TextFile file;
  private final boolean hasLines;
  private int values;

  YamlParser(TextFile file, boolean hasLines) {
    this.file = file;
    this.hasLines = hasLines;
  }

  Yaml parse(String path) {
    if (file.text().length() > MAX_CHARACTERS) {
      throw file.error("is larger than the limit of 1 MB for YAML; use ranges for long lists");
    }
    // YAML takes a no-break space for text, which no one who pasted one means.
    String text = file.text().replace('\u00A0', ' ');
    try {
      checkDepth(text);
      Node root =
          new Compose(SETTINGS)
              .composeString(text)
              .orElseThrow(() -> file.error("is empty; see docs/ for what it should hold"));
      return convert(root, place(root.getStartMark()), path, 0);
    } catch (MarkedYamlEngineException e) {
      throw new BadInputException("is not valid YAML: " + e.getProblem() + "; mend the syntax")
          .at(place(e.getProblemMark()));
    } catch (YamlEngineException | IllegalArgumentException | IndexOutOfBoundsException e) {
      throw file.error("is not valid YAML: " + e.getMessage());
    }
  }

  /** The composer recurses, so depth is checked on events first. */
  private void checkDepth(String text) {
    int depth = 0;
    for (Event event : new Parse(SETTINGS).parseString(text)) {
      switch (event.getEventId()) {
        case MappingStart, SequenceStart -> requireDepth(++depth, place(event.getStartMark()));
        case MappingEnd, SequenceEnd -> depth--;
        default -> {}
      }
    }
  }

  private static void requireDepth(int depth, String place) {
    if (depth > MAX_DEPTH) {
      throw new BadInputException("nests deeper than the limit of " + MAX_DEPTH + "; flatten it")
          .at(place);
    }
  }

  private Yaml convert(Node node, String place, String path, int depth) {
    requireDepth(depth, place);
    if (++values > MAX_VALUES) {
      throw file.error("expands past the limit of " + MAX_VALUES + " values; use fewer aliases");
    }
    if (node instanceof SequenceNode sequence) {
      List<Yaml> items = new ArrayList<>();
      for (Node item : sequence.getValue()) {
        items.add(convert(item, place(item.getStartMark()), path, depth + 1));
      }
      return new Yaml(place, path, null, items, null);
    }
    if (node instanceof MappingNode mapping) {
      return new Yaml(place, path, null, null, entries(mapping, path, depth));
    }
    ScalarNode scalar = (ScalarNode) node;
    boolean empty = scalar.isPlain() && scalar.getValue().matches("|~|null|Null|NULL");
    return new Yaml(place, path, empty ? null : scalar.getValue().strip(), null, null);
  }

  private Map<String, Yaml> entries(MappingNode mapping, String path, int depth) {
    Map<String, Yaml> entries = new LinkedHashMap<>();
    for (NodeTuple tuple : mapping.getValue()) {
      String place = place(tuple.getKeyNode().getStartMark());
      if (!(tuple.getKeyNode() instanceof ScalarNode key) || key.getValue().length() > 100) {
        throw new BadInputException("a key must be one short word").at(place);
      }
      String inner = path.isEmpty() ? key.getValue() : path + "." + key.getValue();
      Yaml value = convert(tuple.getValueNode(), place, inner, depth + 1);
      if (entries.put(Yaml.key(key.getValue()), value) != null) {
        throw value.error("this key is repeated; keep one");
      }
    }
    return entries;
  }

  private String place(Optional<Mark> mark) {
    return hasLines && mark.isPresent()
        ? file.name() + ", line " + (mark.get().getLine() + 1)
        : file.name();
  }
}
