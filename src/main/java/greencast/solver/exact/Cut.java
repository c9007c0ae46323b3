package greencast.solver.exact;

import greencast.solver.search.IntList;
import java.util.BitSet;

/**
 * A set of transmissions that every plan enters by an arc of this tier or a higher one.
 *
 * @param inside never changed, and without the root
 */
record Cut(BitSet inside, int tier) {
  int[] entering(Arcs arcs) {
    IntList entering = new IntList();
    for (int head = inside.nextSetBit(0); head >= 0; head = inside.nextSetBit(head + 1)) {
      for (int arc = arcs.firstInto[head]; arc < arcs.firstInto[head + 1]; arc++) {
        if (arcs.tier[arc] >= tier && !inside.get(arcs.tail[arc])) {
          entering.add(arc);
        }
      }
    }
    return entering.toArray();
  }
}
