/**
 * Eclipse timing: Kwee and van Woerden's time of minimum with Deeg's error, each star's stored
 * minima, and the ephemerides that they improve.
 */
@NullMarked
package org.aptscope.reduction.minimum;

import org.jspecify.annotations.NullMarked;
