/** A run's life, from the request through its pauses to its end. */
@NullMarked
package org.aptscope.core.run.lifecycle;

import org.jspecify.annotations.NullMarked;
