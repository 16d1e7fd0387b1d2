/**
 * The eclipses of a night: which can be timed, in what order they deserve it, and the report that
 * is left for the morning.
 */
@NullMarked
package org.aptscope.core.plan;

import org.jspecify.annotations.NullMarked;
