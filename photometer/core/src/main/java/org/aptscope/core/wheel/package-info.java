/** The six-slot filter wheel, turned by the board's motor or by the observer's hand. */
@NullMarked
package org.aptscope.core.wheel;

import org.jspecify.annotations.NullMarked;
