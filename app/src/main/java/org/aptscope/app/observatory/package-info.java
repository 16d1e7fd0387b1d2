/** The commands that wire up a whole observatory, real or simulated. */
@NullMarked
package org.aptscope.app.observatory;

import org.jspecify.annotations.NullMarked;
