/** What runs and tasks are written with: a telescope whose calls return when the thing is done. */
@NullMarked
package org.aptscope.core.run.procedure;

import org.jspecify.annotations.NullMarked;
