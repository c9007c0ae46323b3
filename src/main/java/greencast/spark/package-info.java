/** Distribution, the result store and aggregation. */
@Internal
package greencast.spark;

import greencast.model.Internal;
