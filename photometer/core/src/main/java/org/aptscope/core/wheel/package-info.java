/** The filter wheel, turned by its motor or by the observer's hand. */
@NullMarked
package org.aptscope.core.wheel;

import org.jspecify.annotations.NullMarked;
