/** The owner thread, and the arbiter and interlocks that decide what may happen on it. */
@NullMarked
package org.aptscope.core.control;

import org.jspecify.annotations.NullMarked;
