/** Chooses and opens the drivers that the settings name. */
@NullMarked
package org.aptscope.drivers;

import org.jspecify.annotations.NullMarked;
