/** Mounts behind a NexStar or SynScan hand control. */
@NullMarked
package org.aptscope.drivers.nexstar;

import org.jspecify.annotations.NullMarked;
