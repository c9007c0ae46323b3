/**
 * The storage and searches that make LGR fast, which rest on most multipliers being zero. A node's
 * <i>bit</i> is its place in the model's bit sets, where near nodes lie together.
 */
@Internal
package greencast.solver.lgr.sparse;

import greencast.model.Internal;
