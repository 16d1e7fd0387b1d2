/** The smallest client of each protocol, for exercising a running server. */
@NullMarked
package org.aptscope.testbed.probe;

import org.jspecify.annotations.NullMarked;
