/** The routes that show and command the observatory. */
@NullMarked
package org.aptscope.api.control;

import org.jspecify.annotations.NullMarked;
