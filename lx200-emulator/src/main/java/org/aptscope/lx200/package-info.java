/** Serves LX200, NexStar and Stellarium. */
@NullMarked
package org.aptscope.lx200;

import org.jspecify.annotations.NullMarked;
