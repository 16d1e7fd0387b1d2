/**
 * The drive for two steppers on the PD board: slews, tracking rates, backlash, periodic error, and
 * the position that the step counters give.
 */
@NullMarked
package org.aptscope.core.mount.stepper;

import org.jspecify.annotations.NullMarked;
