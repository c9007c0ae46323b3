/** Tables for the terminal, and the HTML report. */
@Internal
package greencast.report;

import greencast.model.Internal;
