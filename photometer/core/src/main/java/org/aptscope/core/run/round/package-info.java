/** Observes rounds of readings, flags them and stores them. */
@NullMarked
package org.aptscope.core.run.round;

import org.jspecify.annotations.NullMarked;
