/** Node, link and radio files in; JSON, CSV, GraphML, SVG and LP out. */
@Internal
package greencast.io;

import greencast.model.Internal;
