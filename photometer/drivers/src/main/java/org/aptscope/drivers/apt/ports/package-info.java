/**
 * Finds the APT's boards on this computer's serial ports, and finds them again when they are lost.
 */
@NullMarked
package org.aptscope.drivers.apt.ports;

import org.jspecify.annotations.NullMarked;
