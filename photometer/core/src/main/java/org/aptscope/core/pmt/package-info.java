/** The photomultiplier: its high voltage, and what would harm it. */
@NullMarked
package org.aptscope.core.pmt;

import org.jspecify.annotations.NullMarked;
