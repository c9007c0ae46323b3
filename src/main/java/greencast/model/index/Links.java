package greencast.model.index;

/**
 * The links that can carry one rate. Only {@link LinkBuilder} writes the arrays, and only once.
 *
 * <p>A node's links are grouped into <i>shells</i>: the receivers that one level adds to the level
 * below. Shells ascend, so a level serves a prefix of the node's links. Each shell is held twice:
 * as a list of nodes, and as the non-empty words of a bit set in which near nodes share words. No
 * shell is empty, and a node's shells, links and words end where the next node's start.
 */
public final class Links {
  /** By node, and one more: where its shells start. */
  final int[] firstShell;

  final int[] shellLevel;

  /** By shell, and one more: where its links start. */
  final int[] firstLink;

  /** By link: the node at its other end. */
  final int[] target;

  /** By shell, and one more: where its words start. */
  final int[] firstWord;

  final int[] wordIndex;
  final long[] wordBits;

  /** A node's place in a bit set, the same for all links of an instance. */
  private final int[] bitOf;

  private final int[] nodeAt;

  Links(int[] order, int[] bitOf, int shells, int links, int words) {
    firstShell = new int[order.length + 1];
    shellLevel = new int[shells];
    firstLink = new int[shells + 1];
    target = new int[links];
    firstWord = new int[shells + 1];
    wordIndex = new int[words];
    wordBits = new long[words];
    nodeAt = order;
    this.bitOf = bitOf;
  }

  public int firstShell(int node) {
    return firstShell[node];
  }

  public int shellLevel(int shell) {
    return shellLevel[shell];
  }

  public int firstLink(int shell) {
    return firstLink[shell];
  }

  public int target(int link) {
    return target[link];
  }

  public int bitOf(int node) {
    return bitOf[node];
  }

  public int nodeAt(int bit) {
    return nodeAt[bit];
  }

  public int count() {
    return target.length;
  }

  /** The memory that the table holds. */
  public long bytes() {
    long ints = 3L * nodeAt.length + 3L * shellLevel.length + target.length + wordIndex.length;
    return Integer.BYTES * ints + (long) Long.BYTES * wordBits.length;
  }

  /** Where a node's links start; they end where the next node's start. */
  public int start(int node) {
    return firstLink[firstShell[node]];
  }

  /** The first of a node's shells that a level does not serve. */
  public int shellAbove(int node, int level) {
    int shell = firstShell[node];
    int end = firstShell[node + 1];
    // Continuous radii have a shell for each link.
    while (end - shell > 16) {
      int middle = (shell + end) >>> 1;
      if (shellLevel[middle] <= level) {
        shell = middle + 1;
      } else {
        end = middle;
      }
    }
    while (shell < end && shellLevel[shell] <= level) {
      shell++;
    }
    return shell;
  }

  /** The nodes in the shells from {@code from} up to but not {@code to}. */
  public LinkCursor inShells(int from, int to) {
    return new LinkCursor(this, firstWord[from], firstWord[to]);
  }

  public LinkCursor inShell(int shell) {
    return inShells(shell, shell + 1);
  }

  /** The other ends of a node's links that a level serves. */
  public LinkCursor within(int node, int level) {
    return inShells(firstShell[node], shellAbove(node, level));
  }

  public long[] newBitSet() {
    return new long[(nodeAt.length + 63) >>> 6];
  }

  public boolean contains(long[] set, int node) {
    return (set[bitOf[node] >>> 6] & (1L << bitOf[node])) != 0;
  }

  public void add(long[] set, int node) {
    set[bitOf[node] >>> 6] |= 1L << bitOf[node];
  }

  public void remove(long[] set, int node) {
    set[bitOf[node] >>> 6] &= ~(1L << bitOf[node]);
  }

  public void set(long[] set, int node, boolean member) {
    if (member) {
      add(set, node);
    } else {
      remove(set, node);
    }
  }

  /** Empties each word of a set that these shells touch, of other nodes too. */
  public void clearAround(long[] set, int from, int to) {
    for (int word = firstWord[from], end = firstWord[to]; word < end; word++) {
      set[wordIndex[word]] = 0;
    }
  }

  /** How many members of a set lie in the shells from {@code from} up to but not {@code to}. */
  public int countIn(long[] set, int from, int to) {
    int count = 0;
    for (int word = firstWord[from], end = firstWord[to]; word < end; word++) {
      count += Long.bitCount(wordBits[word] & set[wordIndex[word]]);
    }
    return count;
  }
}
