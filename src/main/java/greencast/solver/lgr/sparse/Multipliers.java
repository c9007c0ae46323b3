package greencast.solver.lgr.sparse;

import greencast.model.index.LinkModel;
import greencast.solver.search.Penalties;
import greencast.solver.search.ResettableTable;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;

/**
 * The multipliers μ: a row for each destination, all 0 at first. Invariants: a row has had every
 * update by the time that it is read, and the look-ups by link answer for the row that was last
 * selected, until that row changes.
 */
public final class Multipliers {
  public static final int ROWS_PER_BLOCK = 32;

  private static final int SKIP = 8;

  private final NetChanges changes;
  private final int[] destinations;
  private final CandidateLinks links;
  private final Prefetcher prefetcher = new Prefetcher();
  private final int[] tour;
  private final MultiplierRow[] rows;

  /** By link: its entry in the selected row. */
  private final ResettableTable entries;

  private ObjIntConsumer<MultiplierRow> update = (row, destination) -> {};

  private double[] selectedValues = new double[0];
  private int selectedStart;

  public Multipliers(LinkModel model) {
    links = new CandidateLinks(model);
    changes = new NetChanges(model.size(), links.count());
    entries = new ResettableTable(links.count());
    destinations = model.destinations();
    tour =
        Arrays.stream(destinations)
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

  /**
   * Applies a rule to each destination's row. To save a pass over memory, a row waits for it until
   * it is next read, so what the rule reads for a destination must not change before then. S1 reads
   * a row before it replaces its path, and S2 reads all rows before it changes a radius.
   */
  public void updateEachRow(ObjIntConsumer<MultiplierRow> rule) {
    for (int destination : tour) {
      row(destination).isDue = true;
    }
    update = rule;
  }

  public MultiplierRow row(int destination) {
    MultiplierRow row = rows[destination];
    if (row.isDue) {
      row.isDue = false;
      changes.open(destination);
      update.accept(row, destination);
      changes.close(destination);
    }
    return row;
  }

  /** Reads every row. The changes are summed in the group's order, which fixes their last bits. */
  NetChanges netChanges() {
    for (int destination : tour) {
      row(destination);
    }
    changes.sum(destinations);
    return changes;
  }

  /** Replaces the penalties by this destination's factors, 1 + μ. */
  public void load(int destination, Penalties penalties) {
    MultiplierRow row = row(destination);
    prefetch(row.block, row.start, row.start + row.size);
    penalties.set(
        row.block.link, row.block.value, row.start, row.start + row.size, links.from, links.to);
  }

  private void prefetch(RowBlock block, int from, int to) {
    prefetcher.fetch(block.link, from, to);
    prefetcher.fetch(block.value, from, to);
  }

  void select(int destination) {
    RowBlock block = rows[destination].block;
    if (rows[destination] == block.rows[0]) { // the tour has come to a new block
      prefetch(block, 0, block.link.length);
    }
    MultiplierRow row = row(destination);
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

  /** With no branch, since a search cannot foresee which are 0. */
  double value(int link) {
    int entry = entry(link);
    return selectedValues[(selectedStart + entry) & ~(entry >> 31)];
  }
}
