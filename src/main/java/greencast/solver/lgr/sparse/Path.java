package greencast.solver.lgr.sparse;

/** One destination's path, as <i>hops</i> in no order. It is a view that {@link Paths} moves. */
public final class Path {
  /** Each hop's link and entry, side by side. */
  int[] hops = new int[0];

  int start;
  int length;

  public int length() {
    return length;
  }

  public int link(int hop) {
    return hops[start + 2 * hop];
  }

  /** The link's entry in the destination's row, until that is lowered; negative where μ is 0. */
  public int entry(int hop) {
    return hops[start + 2 * hop + 1];
  }
}
