/** The algorithm {@code exact}: branch and bound on a Lagrangian relaxation of directed cuts. */
@Internal
package greencast.solver.exact;

import greencast.model.Internal;
