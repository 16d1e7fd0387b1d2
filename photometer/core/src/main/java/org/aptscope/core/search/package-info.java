/**
 * Finding a star with a pinhole and one counter, and centring it: the original's spiral and edge
 * crossings, and a quicker way that chooses each probe from what the earlier ones showed.
 */
@NullMarked
package org.aptscope.core.search;

import org.jspecify.annotations.NullMarked;
