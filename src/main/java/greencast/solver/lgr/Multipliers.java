package greencast.solver.lgr;

import greencast.model.LinkModel;
import greencast.solver.search.Penalties;
import java.util.Arrays;

/** The multipliers μ, one for each destination and link. Only the positive ones are stored. */
final class Multipliers implements LinkFactors {
  /** One destination's positive multipliers, in no order. */
  static final class Row {
    int[] link = new int[4];
    double[] value = new double[4];
    int size;

    void add(int number, double mu) {
      if (size == link.length) {
        link = Arrays.copyOf(link, size + (size >> 1));
        value = Arrays.copyOf(value, link.length);
      }
      link[size] = number;
      value[size++] = mu;
    }

    /** Moves the last entry into this place. */
    void remove(int entry) {
      link[entry] = link[--size];
      value[entry] = value[size];
    }
  }

  private final CandidateLinks links;
  private final Row[] rows;

  /** By link: its entry in the selected row. Stale values are told apart, so it is never cleared. */
  private final int[] entryOf;

  private Row selected = new Row();

  Multipliers(LinkModel model, CandidateLinks links) {
    this.links = links;
    rows = new Row[model.size()];
    Arrays.setAll(rows, node -> new Row());
    entryOf = new int[links.count()];
  }

  Row row(int destination) {
    return rows[destination];
  }

  /** Makes {@link #entry} and {@link #value} answer for this destination, until its row changes. */
  void select(int destination) {
    selected = rows[destination];
    int[] link = selected.link;
    for (int entry = 0, size = selected.size; entry < size; entry++) {
      entryOf[link[entry]] = entry;
    }
  }

  /** A link's place in the selected row, or -1 where its multiplier is 0. */
  int entry(int link) {
    int entry = entryOf[link];
    return entry < selected.size && selected.link[entry] == link ? entry : -1;
  }

  double value(int link) {
    int entry = entry(link);
    return entry < 0 ? 0 : selected.value[entry];
  }

  @Override
  public void load(int destination, Penalties penalties) {
    penalties.clear();
    Row row = rows[destination];
    for (int entry = 0; entry < row.size; entry++) {
      int link = row.link[entry];
      penalties.add(links.sender[link], links.receiver[link], 1 + row.value[entry]);
    }
  }
}
