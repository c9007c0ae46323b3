package greencast.report;

import greencast.model.Numbers;
import greencast.study.Cell;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The columns that tell cells apart. */
enum CellAxis {
  RADIO,
  ALPHA,
  SIDE,
  RADII,
  NODES,
  GROUP,
  MBPS;

  static List<CellAxis> varying(List<Cell> cells) {
    return Arrays.stream(values())
        .filter(axis -> cells.stream().map(axis::of).distinct().limit(2).count() > 1)
        .toList();
  }

  String heading() {
    return this == MBPS ? "Mbps" : name().toLowerCase(Locale.ROOT);
  }

  String of(Cell cell) {
    return switch (this) {
      case RADIO -> cell.radio();
      case ALPHA -> Numbers.plain(cell.alpha());
      case SIDE -> cell.side() == null ? "-" : Numbers.plain(cell.side());
      case RADII -> cell.radii();
      case NODES -> Integer.toString(cell.nodes());
      case GROUP -> Integer.toString(cell.groupSize());
      case MBPS -> Numbers.plain(cell.bandwidth());
    };
  }
}
