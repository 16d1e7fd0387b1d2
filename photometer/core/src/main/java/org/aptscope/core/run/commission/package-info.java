/** Commissioning: the telescope measures its own drives, pinhole and sensitivity on a star. */
@NullMarked
package org.aptscope.core.run.commission;

import org.jspecify.annotations.NullMarked;
