/** The {@code demo} command: a whole simulated night and its reduction. */
@NullMarked
package org.aptscope.app.demo;

import org.jspecify.annotations.NullMarked;
