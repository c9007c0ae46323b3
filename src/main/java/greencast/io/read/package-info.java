/** Readers of node, link and radio files. */
@Internal
package greencast.io.read;

import greencast.model.Internal;
