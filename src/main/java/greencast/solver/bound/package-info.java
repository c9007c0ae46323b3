/** Lower bounds on the least power. */
@Internal
package greencast.solver.bound;

import greencast.model.Internal;
