/**
 * A Celestron hand control on a serial port or TCP: every call of its protocol, and the mount that
 * is made of them. The bytes are those of the core's codec.
 */
@NullMarked
package org.aptscope.remote.nexstar;

import org.jspecify.annotations.NullMarked;
