/** lgr-plus: local search beyond the paper. */
@Internal
package greencast.solver.plus;

import greencast.model.Internal;
