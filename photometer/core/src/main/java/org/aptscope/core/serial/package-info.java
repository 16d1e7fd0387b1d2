/**
 * The real serial ports of the two boards: {@code serial.csv}, the search for which board is on
 * which port, and lines that never hold up the owner thread.
 */
@NullMarked
package org.aptscope.core.serial;

import org.jspecify.annotations.NullMarked;
