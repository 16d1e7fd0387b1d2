/** A disk that can be made to fail, for the fault campaign and for tests. */
@NullMarked
package org.aptscope.testbed.disk;

import org.jspecify.annotations.NullMarked;
