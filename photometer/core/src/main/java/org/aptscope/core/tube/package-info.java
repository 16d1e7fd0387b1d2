/** The photomultiplier: its high voltage behind every interlock, and the counting of its pulses. */
@NullMarked
package org.aptscope.core.tube;

import org.jspecify.annotations.NullMarked;
