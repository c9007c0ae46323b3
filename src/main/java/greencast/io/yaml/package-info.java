/** YAML values that know where they were written. */
@Internal
package greencast.io.yaml;

import greencast.model.Internal;
