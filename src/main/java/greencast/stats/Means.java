package greencast.stats;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Over the runs of one cell and algorithm that found a solution.
 *
 * @param margin half the width of Student's 95% interval for the power; null below two runs
 */
public record Means(
    @Nullable Double power, @Nullable Double margin, @Nullable Double gap, @Nullable Double seconds)
    implements Serializable {}
