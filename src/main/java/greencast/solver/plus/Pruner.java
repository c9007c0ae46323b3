package greencast.solver.plus;

import greencast.model.SeededRandom;
import greencast.model.index.LinkCursor;
import greencast.model.index.Links;
import greencast.solver.search.IntList;

/** Lowers the transmitters that a move has made spare, and finds orphans a parent at no cost. */
final class Pruner {
  /** How many of an orphan's descendants may turn round to become its ancestors. */
  private static final int MAX_TURNED = 30;

  private final SeededRandom random;
  private final long[] triedIn;
  private final long[] visitedIn;
  private long pass;
  private long walk;
  private int turnsLeft;

  Pruner(int nodes, SeededRandom random) {
    this.random = random;
    triedIn = new long[nodes];
    visitedIn = new long[nodes];
  }

  /** The backbone must serve its tier. The {@code favoured} node is lowered last. */
  void prune(Backbone backbone, int favoured) {
    pass++;
    IntList spare = backbone.maybeSpare;
    backbone.newlyOrphaned.clear();
    while (!spare.isEmpty()) {
      int node = spare.swapOut(random.nextInt(spare.size()));
      if (node != favoured && triedIn[node] != pass) {
        triedIn[node] = pass;
        lower(backbone, node);
      }
    }
    if (favoured != Backbone.NONE) {
      lower(backbone, favoured);
    }
  }

  private void lower(Backbone backbone, int node) {
    Links links = backbone.outgoing;
    int first = links.firstShell(node);
    for (int shell = links.shellAbove(node, backbone.level[node]) - 1; shell >= first; shell--) {
      if (backbone.isSoleCover(shell)) {
        return;
      }
      int mark = backbone.mark();
      int spare = backbone.maybeSpare.size();
      int parent = backbone.parent(node);
      backbone.setLevel(node, shell == first ? 0 : links.shellLevel(shell - 1));
      if (!adoptAll(backbone)) {
        backbone.undoTo(mark);
        backbone.maybeSpare.truncate(spare);
        backbone.newlyOrphaned.clear();
        return;
      }
      if (shell == first && parent != Backbone.NONE) {
        triedIn[parent] = 0;
      }
    }
  }

  private boolean adoptAll(Backbone backbone) {
    IntList orphans = backbone.newlyOrphaned;
    while (!orphans.isEmpty()) {
      int orphan = orphans.pop();
      if (backbone.outgoing.contains(backbone.orphans, orphan) && !adopt(backbone, orphan)) {
        return false;
      }
    }
    return true;
  }

  /** Attaches an orphan over links that already work, if a few of them lead to it. */
  boolean adopt(Backbone backbone, int orphan) {
    walk++;
    turnsLeft = MAX_TURNED;
    return attach(backbone, orphan);
  }

  private boolean attach(Backbone backbone, int node) {
    visitedIn[node] = walk;
    int feeder = backbone.feeder(node);
    if (feeder != Backbone.NONE) {
      backbone.setParent(node, feeder);
      return true;
    }
    Links links = backbone.incoming;
    int left = backbone.coverCount(node);
    for (int shell = links.firstShell(node);
        left > 0 && shell < links.firstShell(node + 1);
        shell++) {
      backbone.shellsWalked++;
      for (LinkCursor senders = links.inShell(shell); senders.hasNextIn(backbone.transmitting); ) {
        int sender = senders.next();
        if (backbone.level[sender] < links.shellLevel(shell)) {
          continue;
        }
        left--;
        if (visitedIn[sender] != walk && turnsLeft-- > 0 && attach(backbone, sender)) {
          backbone.setParent(node, sender);
          return true;
        }
      }
    }
    return false;
  }
}
