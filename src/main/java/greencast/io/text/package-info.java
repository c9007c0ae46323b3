/** Users' files and names as text: decoding it, and keeping it text in pages and spreadsheets. */
@Internal
package greencast.io.text;

import greencast.model.Internal;
