/** A mount that the observer moves by hand. */
@NullMarked
package org.aptscope.drivers.manual;

import org.jspecify.annotations.NullMarked;
