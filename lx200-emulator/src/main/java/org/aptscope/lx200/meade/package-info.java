/** Meade's LX200 command set. */
@NullMarked
package org.aptscope.lx200.meade;

import org.jspecify.annotations.NullMarked;
