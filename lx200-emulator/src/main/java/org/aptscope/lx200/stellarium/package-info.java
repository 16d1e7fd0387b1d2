/** Stellarium's own binary protocol. */
@NullMarked
package org.aptscope.lx200.stellarium;

import org.jspecify.annotations.NullMarked;
