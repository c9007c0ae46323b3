/** Ratios, rates and their intervals. */
@Internal
package greencast.stats;

import greencast.model.Internal;
