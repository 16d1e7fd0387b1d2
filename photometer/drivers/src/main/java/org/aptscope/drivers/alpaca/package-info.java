/**
 * ASCOM Alpaca as a client: a Telescope of any interface version, a Dome and a SafetyMonitor. A
 * server's replies are bounded in size and time, and no redirect is followed.
 */
@NullMarked
package org.aptscope.drivers.alpaca;

import org.jspecify.annotations.NullMarked;
