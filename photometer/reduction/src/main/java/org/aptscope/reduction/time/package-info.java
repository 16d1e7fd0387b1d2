/** Times as a person reads them. */
@NullMarked
package org.aptscope.reduction.time;

import org.jspecify.annotations.NullMarked;
