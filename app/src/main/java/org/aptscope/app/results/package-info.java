/** The commands that turn counts into light curves, minima, calibrations and reports. */
@NullMarked
package org.aptscope.app.results;

import org.jspecify.annotations.NullMarked;
