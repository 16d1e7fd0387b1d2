/**
 * The fault campaign: seeded nights on the simulator with things going wrong, and judges that go by
 * the simulator's truth and the files on the disk, never by what the core believes.
 */
@NullMarked
package org.aptscope.benchmark.faults;

import org.jspecify.annotations.NullMarked;
