/** The paper's five two-phase baselines. */
@Internal
package greencast.solver.baseline;

import greencast.model.Internal;
