/** {@code aptscope flash}: puts the firmware on a board. */
@NullMarked
package org.aptscope.app.flash;

import org.jspecify.annotations.NullMarked;
