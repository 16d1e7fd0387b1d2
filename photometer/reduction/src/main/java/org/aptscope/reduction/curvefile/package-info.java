/** Reads the light curves that other observers and their programs write. */
@NullMarked
package org.aptscope.reduction.curvefile;

import org.jspecify.annotations.NullMarked;
