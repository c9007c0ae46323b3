package greencast.solver.lgr;

import greencast.model.Instance;
import greencast.solver.lgr.sparse.MultiplierRow;
import greencast.solver.lgr.sparse.Multipliers;
import java.util.Arrays;

/** A copy of some destinations' multipliers at one moment. Node numbers are a random order. */
final class Snapshot {
  private static final int SAMPLE = 300;

  final Instance instance;
  final Multipliers mu;

  private final int[] destinations;
  private int searches;

  Snapshot(Instance instance, LgrLoop loop) {
    this.instance = instance;
    destinations = Arrays.copyOf(instance.destinations(), SAMPLE);
    mu = new Multipliers(instance.links());
    for (int destination : destinations) {
      MultiplierRow row = loop.mu.row(destination);
      mu.row(destination).reserve(row.size());
      for (int entry = 0; entry < row.size(); entry++) {
        mu.row(destination).raise(row.link(entry), -1, row.value(entry));
      }
    }
  }

  /** Goes round the sample, so that short measurements do not all time its first few. */
  int nextDestination() {
    return destinations[searches++ % destinations.length];
  }
}
