package greencast.model;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

final class NodeIds {
  private NodeIds() {}

  static List<String> distinct(List<String> ids) {
    if (ids.isEmpty()) {
      throw new BadInputException("a network needs at least one node");
    }
    Set<String> seen = new HashSet<>();
    for (String id : ids) {
      if (!seen.add(id)) {
        throw new BadInputException("the id '" + id + "' is used twice; give each node its own");
      }
    }
    return List.copyOf(ids);
  }
}
