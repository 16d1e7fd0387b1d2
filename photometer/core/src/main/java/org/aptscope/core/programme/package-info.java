/** What to observe and who observes: {@code objectlist.csv} and {@code observers.csv}. */
@NullMarked
package org.aptscope.core.programme;

import org.jspecify.annotations.NullMarked;
