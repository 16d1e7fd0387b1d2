/**
 * Decides, once for every drive, whether the mount may move: limits, the horizon, the Sun, parking,
 * trust, large syncs and the leases of jogs.
 */
@NullMarked
package org.aptscope.core.mount.guard;

import org.jspecify.annotations.NullMarked;
