/** Jobs, their grids, and the pipeline that solves one instance. */
@Internal
package greencast.study;

import greencast.model.Internal;
