/** One-off procedures: search, centre, count, dark count and plateau scan. */
@NullMarked
package org.aptscope.core.run.task;

import org.jspecify.annotations.NullMarked;
