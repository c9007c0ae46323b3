/** The tables that an instance builds for the solvers: its levels, and who reaches whom. */
@Internal
package greencast.model.index;

import greencast.model.Internal;
