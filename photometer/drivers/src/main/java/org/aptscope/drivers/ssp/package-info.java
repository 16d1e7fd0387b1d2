/** Optec's SSP-3 and SSP-5 photometers. */
@NullMarked
package org.aptscope.drivers.ssp;

import org.jspecify.annotations.NullMarked;
