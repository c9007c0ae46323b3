/** Distribution of runs and of aggregation over Spark. */
@Internal
package greencast.spark;

import greencast.model.Internal;
