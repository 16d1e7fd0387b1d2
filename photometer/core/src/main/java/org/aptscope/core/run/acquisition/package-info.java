/** Gets each of a field's stars into the pinhole, and learns where to expect it. */
@NullMarked
package org.aptscope.core.run.acquisition;

import org.jspecify.annotations.NullMarked;
