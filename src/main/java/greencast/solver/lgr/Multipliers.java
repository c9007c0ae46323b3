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

  /**
   * By link: {@code base} plus its entry in the selected row. The base only rises, so what earlier
   * rows left behind reads as negative and need not be cleared.
   */
  private final int[] mark;

  private int base = 1;
  private int nextBase = 1;
  private double[] selectedValues = new double[0];

  Multipliers(LinkModel model, CandidateLinks links) {
    this.links = links;
    rows = new Row[model.size()];
    Arrays.setAll(rows, node -> new Row());
    mark = new int[links.count()];
  }

  Row row(int destination) {
    return rows[destination];
  }

  /** Makes the look-ups by link answer for this destination, until its row changes. */
  void select(int destination) {
    Row row = rows[destination];
    if (nextBase > Integer.MAX_VALUE - row.size) {
      Arrays.fill(mark, 0);
      nextBase = 1;
    }
    base = nextBase;
    nextBase += row.size;
    selectedValues = row.value;
    int[] link = row.link;
    for (int entry = 0, size = row.size, first = base; entry < size; entry++) {
      mark[link[entry]] = first + entry;
    }
  }

  boolean isPositive(int link) {
    return mark[link] >= base;
  }

  /** A link's place in the selected row; negative where its multiplier is 0. */
  int entry(int link) {
    return mark[link] - base;
  }

  double value(int link) {
    return isPositive(link) ? selectedValues[entry(link)] : 0;
  }

  @Override
  public void load(int destination, Penalties penalties) {
    Row row = rows[destination];
    penalties.set(row.link, row.value, row.size, links.sender, links.receiver);
  }
}
