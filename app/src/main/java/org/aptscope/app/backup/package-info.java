/** One archive of a home, and the way back from it. */
@NullMarked
package org.aptscope.app.backup;

import org.jspecify.annotations.NullMarked;
