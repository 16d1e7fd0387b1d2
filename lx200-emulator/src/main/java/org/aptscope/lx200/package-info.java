/**
 * Makes the mount look like a Meade LX200, a Celestron hand control and a Stellarium telescope
 * server. Wire text has one character a byte, and all protocol state belongs to the event loop.
 */
@NullMarked
package org.aptscope.lx200;

import org.jspecify.annotations.NullMarked;
