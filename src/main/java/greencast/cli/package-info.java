/** The command line. */
@Internal
package greencast.cli;

import greencast.model.Internal;
