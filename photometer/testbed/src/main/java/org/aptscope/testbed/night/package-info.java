/** A run on the simulator, and its figures against the simulator's truth. */
@NullMarked
package org.aptscope.testbed.night;

import org.jspecify.annotations.NullMarked;
