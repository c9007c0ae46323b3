/** Runs a job into a folder, and rebuilds a folder's tables. */
@Internal
package greencast.sweep;

import greencast.model.Internal;
