package greencast.stats;

import java.util.List;

/** The superiority and feasibility tables, in the order of their cells. */
public record Aggregates(List<Superiority> superiority, List<Feasibility> feasibility) {}
