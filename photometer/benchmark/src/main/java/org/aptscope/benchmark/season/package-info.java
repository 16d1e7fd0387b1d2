/** A whole season unattended, judged by the simulator's truth. */
@NullMarked
package org.aptscope.benchmark.season;

import org.jspecify.annotations.NullMarked;
