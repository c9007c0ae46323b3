package greencast.model.index;

/** Finds the receivers within some distance of a sender, for building {@link Links}. */
public interface Neighbours {
  /** Fills the arrays with a sender's receivers and their distances, and says how many. */
  int find(int sender, int[] receivers, double[] distances);

  /** Every node, in an order that keeps near nodes together. */
  int[] localOrder();

  /** The same links seen from their receivers; this very object where links are symmetric. */
  Neighbours reversed();
}
