/**
 * Other makes of mount and the weather input, as the program's wiring sees them: each is chosen by
 * an address, and is spoken to on a thread of its own.
 */
@NullMarked
package org.aptscope.remote;

import org.jspecify.annotations.NullMarked;
