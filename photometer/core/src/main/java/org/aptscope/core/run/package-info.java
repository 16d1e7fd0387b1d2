/**
 * Runs and the observer's one-off tasks: the procedures that use the mount, photometer and wheel
 * together, on the owner thread.
 */
@NullMarked
package org.aptscope.core.run;

import org.jspecify.annotations.NullMarked;
