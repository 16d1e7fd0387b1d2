/** The roof's commands, state and settings. A dome's shutter counts as a roof. */
@NullMarked
package org.aptscope.core.roof;

import org.jspecify.annotations.NullMarked;
