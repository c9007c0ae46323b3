/** The paper's Lagrangian algorithm, LGR, and its variants. */
@Internal
package greencast.solver.lgr;

import greencast.model.Internal;
