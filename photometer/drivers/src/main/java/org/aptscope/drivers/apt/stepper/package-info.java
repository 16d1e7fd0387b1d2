/**
 * The APT's steppers: slews, tracking, jogs and guiding as moves of the PD board, and the position
 * as its step counts.
 */
@NullMarked
package org.aptscope.drivers.apt.stepper;

import org.jspecify.annotations.NullMarked;
