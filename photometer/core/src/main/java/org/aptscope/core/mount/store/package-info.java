/**
 * The small files in which the mount remembers things from one start to the next. Failing to read
 * or write one never stops the mount.
 */
@NullMarked
package org.aptscope.core.mount.store;

import org.jspecify.annotations.NullMarked;
