/** Serves INDI. */
@NullMarked
package org.aptscope.indi;

import org.jspecify.annotations.NullMarked;
