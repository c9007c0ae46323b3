package greencast.solver;

import greencast.model.Internal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Remembers the most recent pieces of work that several runs need, such as a baseline's first
 * phase, which is the same at every bandwidth. It changes no result. Safe for many threads.
 */
@Internal
public final class SharedWork {
  record Piece(Object value, long nanos) {}

  private final int capacity;
  private final Map<Object, Piece> pieces = new LinkedHashMap<>(16, 0.75f, true);
  private final List<Object> claimed = new ArrayList<>();

  /** A first phase holds about 200 bytes a node, its key included. */
  public SharedWork(int capacity) {
    this.capacity = capacity;
  }

  synchronized @Nullable Piece find(Object key) {
    return pieces.get(key);
  }

  /** False while another thread is at work on this piece. */
  synchronized boolean claim(Object key) {
    return !claimed.contains(key) && claimed.add(key);
  }

  synchronized void release(Object key) {
    claimed.remove(key);
  }

  synchronized void keep(Object key, Piece piece) {
    pieces.put(key, piece);
    if (pieces.size() > capacity) {
      pieces.remove(pieces.keySet().iterator().next());
    }
  }
}
