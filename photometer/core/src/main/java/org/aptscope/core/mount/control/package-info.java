/** The rules that hold for every mount: limits, parking, jogs and trust in the position. */
@NullMarked
package org.aptscope.core.mount.control;

import org.jspecify.annotations.NullMarked;
