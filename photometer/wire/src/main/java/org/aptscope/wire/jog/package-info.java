/** The time-out that ends a jog whose client has gone. */
@NullMarked
package org.aptscope.wire.jog;

import org.jspecify.annotations.NullMarked;
