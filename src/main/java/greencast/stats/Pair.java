package greencast.stats;

import java.io.Serializable;

/** A reference and the algorithm that it is compared with. */
public record Pair(String reference, String baseline) implements Serializable {}
