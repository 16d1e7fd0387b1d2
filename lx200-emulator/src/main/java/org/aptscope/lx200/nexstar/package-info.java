/** Celestron's NexStar command set. */
@NullMarked
package org.aptscope.lx200.nexstar;

import org.jspecify.annotations.NullMarked;
