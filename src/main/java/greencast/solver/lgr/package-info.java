/** The paper's Lagrangian algorithm, LGR, and its variants. Start at {@link LgrLoop}. */
@Internal
package greencast.solver.lgr;

import greencast.model.Internal;
