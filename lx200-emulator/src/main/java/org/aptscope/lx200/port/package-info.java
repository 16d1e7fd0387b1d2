/** Carries a command set on TCP, a serial port or a pseudo-terminal. */
@NullMarked
package org.aptscope.lx200.port;

import org.jspecify.annotations.NullMarked;
