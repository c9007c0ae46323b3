package greencast.solver.lgr.sparse;

import greencast.model.index.LinkModel;
import greencast.solver.search.Penalties;
import greencast.solver.search.ResettableTable;
import java.util.Arrays;

/**
 * The multipliers μ: a row for each destination, all 0 at first. Invariant: the look-ups by link
 * answer for the row that was last selected, until that row changes.
 */
public final class Multipliers {
  public static final int ROWS_PER_BLOCK = 32;

  private static final int ROWS_PER_PREFETCH = 16;
  private static final int SKIP = 8;

  final NetChanges changes;

  private final CandidateLinks links;
  private final Prefetcher prefetcher = new Prefetcher();
  private final int[] tour;
  private final MultiplierRow[] rows;

  /** By link: its entry in the selected row. */
  private final ResettableTable entries;

  private double[] selectedValues = new double[0];
  private int selectedStart;

  public Multipliers(LinkModel model) {
    links = new CandidateLinks(model);
    changes = new NetChanges(links.count());
    entries = new ResettableTable(links.count());
    tour =
        Arrays.stream(model.destinations())
            .map(node -> links.bitOf[node])
            .sorted()
            .map(bit -> links.nodeAt[bit])
            .toArray();
    rows = new MultiplierRow[model.size()];
    for (int stop = 0; stop < tour.length; ) {
      RowBlock block = new RowBlock(Math.min(ROWS_PER_BLOCK, tour.length - stop), changes);
      for (MultiplierRow row : block.rows) {
        rows[tour[stop++]] = row;
      }
    }
  }

  public CandidateLinks links() {
    return links;
  }

  /** The destinations in the order in which their rows lie, which is the fastest to search in. */
  public int[] tour() {
    return tour.clone();
  }

  public MultiplierRow row(int destination) {
    return rows[destination];
  }

  /** A hint that the rows of a list of destinations are read in turn, and this one is next. */
  public void readAhead(int[] destinations, int next) {
    if (next % ROWS_PER_PREFETCH == 0) {
      for (int i = next; i < Math.min(next + ROWS_PER_PREFETCH, destinations.length); i++) {
        rows[destinations[i]].prefetch();
      }
    }
  }

  /** Replaces the penalties by this destination's factors, 1 + μ. */
  public void load(int destination, Penalties penalties) {
    MultiplierRow row = rows[destination];
    row.prefetch();
    penalties.set(
        row.block.link, row.block.value, row.start, row.start + row.size, links.from, links.to);
  }

  void select(int destination) {
    MultiplierRow row = rows[destination];
    if (row == row.block.rows[0]) { // the tour has come to a new block
      prefetcher.fetch(row.block.link, 0, row.block.link.length);
    }
    entries.number(row.block.link, row.start, row.start + row.size);
    selectedValues = row.block.value;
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
}
