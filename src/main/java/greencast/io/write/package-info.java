/** Writers of JSON, CSV, GraphML, SVG and LP. */
@Internal
package greencast.io.write;

import greencast.model.Internal;
