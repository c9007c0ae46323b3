package greencast.solver.lgr;

import greencast.model.index.LinkModel;
import greencast.solver.search.Penalties;
import greencast.solver.search.ResettableTable;
import java.util.Comparator;
import java.util.stream.IntStream;

/** The multipliers μ, one for each destination and link. Only the positive ones are stored. */
final class Multipliers implements LinkFactors {
  /** Few enough for a shelf to fit in a core's own cache. */
  static final int ROWS_PER_SHELF = 32;

  private static final int SKIP = 8;

  /** The places in the group, in spatial order: neighbours' searches read the same links. */
  final int[] tour;

  private final CandidateLinks links;
  private final Shelf.Row[] rows;

  /** By link: its entry in the selected row. */
  private final ResettableTable entries;

  private final Fetcher fetcher = new Fetcher();
  private double[] selectedValues = new double[0];
  private int selectedStart;

  Multipliers(LinkModel model, CandidateLinks links) {
    this.links = links;
    int[] destinations = model.destinations();
    tour =
        IntStream.range(0, destinations.length)
            .boxed()
            .sorted(Comparator.comparingInt(place -> links.spotOf[destinations[place]]))
            .mapToInt(Integer::intValue)
            .toArray();
    rows = new Shelf.Row[model.size()];
    for (int stop = 0; stop < tour.length; ) {
      for (Shelf.Row row : new Shelf(Math.min(ROWS_PER_SHELF, tour.length - stop)).rows) {
        rows[destinations[tour[stop++]]] = row;
      }
    }
    entries = new ResettableTable(links.count());
  }

  Shelf.Row row(int destination) {
    return rows[destination];
  }

  /** Where the tour comes to a new shelf with this destination, brings it into the cache. */
  void arriveAt(int destination) {
    Shelf shelf = rows[destination].shelf();
    if (shelf.rows[0] == rows[destination]) {
      fetch(shelf, 0, shelf.link.length);
    }
  }

  private void fetch(Shelf shelf, int from, int to) {
    fetcher.fetch(shelf.link, from, to);
    fetcher.fetch(shelf.value, from, to);
  }

  /** Makes the look-ups by link answer for this destination, until its row changes. */
  void select(int destination) {
    Shelf.Row row = rows[destination];
    entries.number(row.shelf().link, row.start, row.start + row.size);
    selectedValues = row.shelf().value;
    selectedStart = row.start;
  }

  /** Skips positive links from here on, a block at a time, and returns where it stopped. */
  int skipPositive(int from, int end) {
    int link = from;
    for (; link + SKIP <= end; link += SKIP) {
      int any = 0;
      for (int i = 0; i < SKIP; i++) {
        any |= entry(link + i);
      }
      if (any < 0) {
        break;
      }
    }
    return link;
  }

  /** A link's place in the selected row; negative where its multiplier is 0. */
  int entry(int link) {
    return entries.get(link);
  }

  double value(int link) {
    return entry(link) < 0 ? 0 : selectedValues[selectedStart + entry(link)];
  }

  @Override
  public void load(int destination, Penalties penalties) {
    Shelf.Row row = rows[destination];
    Shelf shelf = row.shelf();
    int end = row.start + row.size;
    fetch(shelf, row.start, end);
    penalties.set(shelf.link, shelf.value, row.start, end, links.from, links.to);
  }
}
