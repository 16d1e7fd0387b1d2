/** A line of bytes to a device or a client: a serial port, a socket or a simulation. */
@NullMarked
package org.aptscope.wire.serial;

import org.jspecify.annotations.NullMarked;
