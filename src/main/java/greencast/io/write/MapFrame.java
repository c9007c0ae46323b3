package greencast.io.write;

import greencast.model.Layout;
import greencast.model.LengthUnit;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** Fits a layout into a drawing, north up and with one scale on both axes. */
final class MapFrame {
  static final double WIDTH = 960;

  private static final double TALLEST = 900;
  private static final double SHORTEST = 240;

  /** Pixels to the radio's unit of length. */
  final double scale;

  final double height;

  private final double[] east;
  private final double[] north;
  private final double middleEast;
  private final double middleNorth;

  /** The margin is in the radio's unit, and is cut to a share of the layout's size. */
  MapFrame(Layout layout, LengthUnit unit, double margin) {
    east = new double[layout.size()];
    north = new double[layout.size()];
    Arrays.setAll(east, layout::x);
    Arrays.setAll(north, layout::y);
    if (layout.isGeographic()) {
      project(unit);
    }
    DoubleSummaryStatistics across = Arrays.stream(east).summaryStatistics();
    DoubleSummaryStatistics up = Arrays.stream(north).summaryStatistics();
    middleEast = (across.getMin() + across.getMax()) / 2;
    middleNorth = (up.getMin() + up.getMax()) / 2;
    double wide = across.getMax() - across.getMin();
    double tall = up.getMax() - up.getMin();
    double size = Math.max(wide, tall) > 0 ? Math.max(wide, tall) : 1;
    double border = 2 * Math.max(0.05 * size, Math.min(margin, 0.15 * size));
    scale = Math.min(WIDTH / (wide + border), TALLEST / (tall + border));
    height = Math.max(SHORTEST, Math.ceil(scale * (tall + border)));
  }

  /** Equirectangular about the mean latitude, which is true enough at the range of a radio. */
  private void project(LengthUnit unit) {
    double degree = LengthUnit.METRE.convert(Math.toRadians(Layout.EARTH_MEAN_RADIUS_METRES), unit);
    double squeeze = StrictMath.cos(Math.toRadians(Arrays.stream(north).average().orElse(0)));
    double first = east[0];
    Arrays.setAll(east, node -> degree * squeeze * Math.IEEEremainder(east[node] - first, 360));
    Arrays.setAll(north, node -> degree * north[node]);
  }

  double x(int node) {
    return WIDTH / 2 + scale * (east[node] - middleEast);
  }

  double y(int node) {
    return height / 2 - scale * (north[node] - middleNorth);
  }
}
