/** A client of any INDI server, and the devices that aptscope drives through it. */
@NullMarked
package org.aptscope.drivers.indi;

import org.jspecify.annotations.NullMarked;
