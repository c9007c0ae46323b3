package greencast.model.index;

/**
 * One walk over a run of shells, shell by shell and within each by ascending bit. Make one for each
 * walk and keep it in a local variable: the JIT then holds it in registers and allocates nothing.
 *
 * <p>It advances a <i>block</i> at a time: the nodes of one shell that share a word of a bit set. A
 * set is read on entering a block, so a change to it shows only from the next block on.
 */
public final class LinkCursor {
  private final Links links;
  private final int end;
  private int word;
  private int index;
  private long bits;

  LinkCursor(Links links, int word, int end) {
    this.links = links;
    this.word = word;
    this.end = end;
  }

  /** Whether a member of the set is left for {@link #next}. */
  public boolean hasNextIn(long[] set) {
    while (bits == 0 && nextBlock()) {
      keep(set);
    }
    return bits != 0;
  }

  public boolean hasNextOutside(long[] set) {
    while (bits == 0 && nextBlock()) {
      drop(set);
    }
    return bits != 0;
  }

  public int next() {
    int node = links.nodeAt((index << 6) + Long.numberOfTrailingZeros(bits));
    bits &= bits - 1;
    return node;
  }

  /** Enters the next block, if there is one. The methods below act on what is left of it. */
  public boolean nextBlock() {
    if (word >= end) {
      return false;
    }
    index = links.wordIndex[word];
    bits = links.wordBits[word++];
    return true;
  }

  public LinkCursor keep(long[] set) {
    bits &= set[index];
    return this;
  }

  public LinkCursor drop(long[] set) {
    bits &= ~set[index];
    return this;
  }

  /** Adds the nodes to a set, and keeps those that are new to it. */
  public LinkCursor mark(long[] set) {
    bits &= ~set[index];
    set[index] |= bits;
    return this;
  }

  public boolean hasNext() {
    return bits != 0;
  }

  public int countIn(long[] set) {
    return Long.bitCount(bits & set[index]);
  }

  /** Which word of a bit set holds the block. */
  public int index() {
    return index;
  }

  public long bits() {
    return bits;
  }
}
