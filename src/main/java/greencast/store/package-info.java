/** The result folder. */
@Internal
package greencast.store;

import greencast.model.Internal;
