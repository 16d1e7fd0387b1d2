/**
 * The fault campaign: seeded nights on the simulator in which things go wrong. The checkers use the
 * simulator's truth and the files on disk, never the core's own state.
 */
@NullMarked
package org.aptscope.benchmark.faults;

import org.jspecify.annotations.NullMarked;
