/** What a study is: its job, axes, cells and rows. */
@Internal
package greencast.study;

import greencast.model.Internal;
