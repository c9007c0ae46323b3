package greencast.solver.baseline;

import static greencast.solver.baseline.SheddingTree.NONE;

import greencast.model.index.Levels;
import greencast.model.index.LinkCursor;
import greencast.model.index.LinkModel;
import greencast.model.index.Links;
import greencast.solver.search.IntList;
import java.util.Arrays;
import java.util.BitSet;

/** Adds a path to the tree of MIP3S, sheds what it allows, and reports the prices that may fall. */
final class StepTaker {
  private final LinkModel model;
  private final Links links;
  private final Links incoming;
  private final Levels levels;
  private final SheddingTree tree;
  private final Quotes quotes;
  private final Takeover takeover;

  /** The nodes whose level this step may have changed. */
  private final BitSet changed = new BitSet();

  private final IntList moved = new IntList();

  StepTaker(LinkModel model, SheddingTree tree, Quotes quotes) {
    this.model = model;
    this.tree = tree;
    this.quotes = quotes;
    links = model.outgoing(0);
    incoming = model.incoming(0);
    levels = model.levels();
    takeover = new Takeover(model, tree);
  }

  void take(int[] path, int firstLevel) {
    changed.clear();
    if (links.contains(tree.bystanders, path[0])) {
      tree.adopt(tree.parent(path[0]), path[0]);
    }
    for (int hop = 1; hop < path.length; hop++) {
      int sender = path[hop - 1];
      tree.adopt(sender, path[hop]);
      quotes.forget(path[hop]);
      changed.set(sender);
      takeOver(sender, hop == 1 ? firstLevel : tree.level(sender));
    }
    Arrays.stream(changed.stream().toArray()).forEach(this::dropIdleRelays);
    changed.stream().forEach(this::coverDisc);
    changed.stream().forEach(this::releaseBystanders);
    changed.stream().forEach(this::requoteAround);
    requoteMovedSubtrees();
  }

  private void takeOver(int sender, int level) {
    takeover.begin(sender);
    int end = links.shellAbove(sender, level);
    for (int shell = links.firstShell(sender); shell < end; shell++) {
      takeover.widen(shell);
    }
    int[] taken = takeover.taken();
    Arrays.stream(taken).forEach(tree::disown);
    // Only children whose leaving lowers their parent's level move: the rest save nothing.
    int[] levelLeft = Arrays.stream(taken).map(child -> tree.level(tree.parent(child))).toArray();
    for (int i = taken.length - 1; i >= 0; i--) {
      int child = taken[i];
      if (tree.linkLevel(child) > levelLeft[i]) {
        changed.set(tree.parent(child));
        moved.add(child);
        tree.adopt(sender, child);
      } else {
        tree.adopt(tree.parent(child), child);
      }
    }
  }

  /** A relay that lost its last child leaves the tree, and so may the relays above it. */
  private void dropIdleRelays(int from) {
    for (int node = from; isIdleRelay(node); node = tree.parent(node)) {
      tree.disown(node);
      changed.set(tree.parent(node));
    }
  }

  private boolean isIdleRelay(int node) {
    return node != model.source()
        && model.tierOf(node) < 0
        && tree.firstChild(node) == NONE
        && !links.contains(tree.bystanders, node);
  }

  private void coverDisc(int sender) {
    int end = links.shellAbove(sender, tree.level(sender));
    for (int shell = links.firstShell(sender); shell < end; shell++) {
      for (LinkCursor nodes = links.inShell(shell); nodes.hasNextIn(tree.uncovered); ) {
        int node = nodes.next();
        if (model.tierOf(node) < 0) {
          tree.cover(sender, node, links.shellLevel(shell));
        } else {
          tree.adopt(sender, node);
        }
        quotes.forget(node);
      }
    }
  }

  private void releaseBystanders(int sender) {
    int beyond = links.shellAbove(sender, tree.level(sender));
    LinkCursor nodes = links.inShells(beyond, links.firstShell(sender + 1));
    while (nodes.hasNextIn(tree.bystanders)) {
      int node = nodes.next();
      if (tree.parent(node) == sender && !coverByAnother(node)) {
        uncover(node);
      }
    }
  }

  private boolean coverByAnother(int node) {
    for (int shell = incoming.firstShell(node); shell < incoming.firstShell(node + 1); shell++) {
      for (LinkCursor senders = incoming.inShell(shell); senders.hasNextIn(tree.transmitters); ) {
        int sender = senders.next();
        if (tree.level(sender) >= incoming.shellLevel(shell)) {
          tree.cover(sender, node, incoming.shellLevel(shell));
          quotes.forget(node);
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Paths may run through the node again. Only those that reach it in one hop are quoted, at their
   * extra power: quoting all would take a search of the network for each node.
   */
  private void uncover(int node) {
    tree.uncover(node);
    quotes.withdraw(node);
    for (int shell = incoming.firstShell(node); shell < incoming.firstShell(node + 1); shell++) {
      int level = incoming.shellLevel(shell);
      for (LinkCursor senders = incoming.inShell(shell); senders.hasNextOutside(tree.uncovered); ) {
        int sender = senders.next();
        quotes.lower(sender, level, levels.power(level) - levels.power(tree.level(sender)));
      }
    }
  }

  /** Only a sender that reaches a transmitter's farthest child can save anything on it. */
  private void requoteAround(int node) {
    if (!links.contains(tree.uncovered, node)) {
      quotes.forget(node);
    }
    int child = tree.firstChild(node);
    if (child == NONE) {
      return;
    }
    double mostSaved = levels.power(tree.level(node));
    for (int shell = incoming.firstShell(child); shell < incoming.firstShell(child + 1); shell++) {
      for (LinkCursor senders = incoming.inShell(shell); senders.hasNextOutside(tree.uncovered); ) {
        quotes.discount(senders.next(), incoming.shellLevel(shell), mostSaved);
      }
    }
  }

  /** A subtree that moved has other ancestors, and so other children that it may take. */
  private void requoteMovedSubtrees() {
    while (!moved.isEmpty()) {
      int node = moved.pop();
      if (links.contains(tree.uncovered, node)) {
        continue;
      }
      quotes.forget(node);
      for (int child = tree.firstChild(node); child != NONE; child = tree.nextSibling(child)) {
        moved.add(child);
      }
      for (LinkCursor near = links.within(node, tree.level(node));
          near.hasNextIn(tree.bystanders); ) {
        int bystander = near.next();
        if (tree.parent(bystander) == node) {
          quotes.forget(bystander);
        }
      }
    }
  }
}
