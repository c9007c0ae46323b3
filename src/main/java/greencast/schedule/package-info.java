/** The work that a job still needs, in tasks, and the pipeline that solves a task. */
@Internal
package greencast.schedule;

import greencast.model.Internal;
