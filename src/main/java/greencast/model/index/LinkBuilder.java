package greencast.model.index;

import java.util.Arrays;

/** Builds {@link Links} in two passes, counting then filling, so that no array is oversized. */
final class LinkBuilder {
  private static final int FEW_LEVELS = 64;

  private final Neighbours neighbours;
  private final double[] served;
  private final Runnable poll;
  private final int[] order;
  private final int[] bitOf;
  private final int[] receivers;
  private final double[] distances;

  /** One node's links, each as its level above its receiver's bit, ascending. */
  private final long[] keys;

  private final int[] levelOf;
  private final int[] levelStart = new int[FEW_LEVELS + 1];

  LinkBuilder(Neighbours neighbours, double[] served, Runnable poll) {
    this.poll = poll;
    this.neighbours = neighbours;
    this.served = served;
    order = neighbours.localOrder();
    bitOf = new int[order.length];
    for (int bit = 0; bit < order.length; bit++) {
      bitOf[order[bit]] = bit;
    }
    receivers = new int[order.length];
    distances = new double[order.length];
    keys = new long[order.length];
    levelOf = new int[order.length];
  }

  Links build() {
    Links links = allocate();
    int shell = 0;
    int link = 0;
    int word = 0;
    for (int node = 0; node < order.length; node++) {
      int count = sortLinks(node);
      for (int i = 0; i < count; i++) {
        int bit = (int) keys[i];
        if (startsShell(i)) {
          links.shellLevel[shell++] = (int) (keys[i] >>> 32);
        }
        if (startsWord(i)) {
          links.wordIndex[word++] = bit >>> 6;
        }
        links.wordBits[word - 1] |= 1L << bit;
        links.target[link++] = order[bit];
        links.firstLink[shell] = link;
        links.firstWord[shell] = word;
      }
      links.firstShell[node + 1] = shell;
    }
    return links;
  }

  private Links allocate() {
    int shells = 0;
    int links = 0;
    int words = 0;
    for (int node = 0; node < order.length; node++) {
      int count = sortLinks(node);
      links += count;
      for (int i = 0; i < count; i++) {
        shells += startsShell(i) ? 1 : 0;
        words += startsWord(i) ? 1 : 0;
      }
      LinkBudget.require(links, shells);
    }
    return new Links(order, bitOf, shells, links, words);
  }

  private boolean startsShell(int i) {
    return i == 0 || keys[i] >>> 32 != keys[i - 1] >>> 32;
  }

  private boolean startsWord(int i) {
    return i == 0 || keys[i] >>> 6 != keys[i - 1] >>> 6;
  }

  private int sortLinks(int node) {
    LinkBudget.pollAt(node, poll);
    int count = neighbours.find(node, receivers, distances);
    if (served.length > FEW_LEVELS) {
      for (int i = 0; i < count; i++) {
        keys[i] = (long) Levels.firstAtLeast(served, distances[i]) << 32 | bitOf[receivers[i]];
      }
      Arrays.sort(keys, 0, count);
      return count;
    }
    // Receivers come in the order of their bits, so a stable counting sort by level is enough.
    Arrays.fill(levelStart, 0);
    for (int i = 0; i < count; i++) {
      int level = 1;
      for (int below = 1; below < served.length - 1; below++) {
        level += served[below] < distances[i] ? 1 : 0;
      }
      levelOf[i] = level;
      levelStart[level + 1]++;
    }
    for (int level = 1; level < served.length; level++) {
      levelStart[level] += levelStart[level - 1];
    }
    for (int i = 0; i < count; i++) {
      keys[levelStart[levelOf[i]]++] = (long) levelOf[i] << 32 | bitOf[receivers[i]];
    }
    return count;
  }
}
