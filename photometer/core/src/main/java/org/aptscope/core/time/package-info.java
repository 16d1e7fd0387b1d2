/**
 * The injected clock: the host's own, one that jumps through a simulated night, and one that paces
 * simulated time against real time.
 */
@NullMarked
package org.aptscope.core.time;

import org.jspecify.annotations.NullMarked;
