/** Searches and working state that several algorithms share. */
@Internal
package greencast.solver.search;

import greencast.model.Internal;
