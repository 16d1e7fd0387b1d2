/** Measures extinction, colour terms and dead time, each with its error, from nights of counts. */
@NullMarked
package org.aptscope.reduction.calibration;

import org.jspecify.annotations.NullMarked;
