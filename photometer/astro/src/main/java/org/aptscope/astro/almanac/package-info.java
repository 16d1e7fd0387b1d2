/**
 * When things happen in the sky: rising, setting, transit, twilight, and the spans of time in which
 * any other condition holds.
 */
@NullMarked
package org.aptscope.astro.almanac;

import org.jspecify.annotations.NullMarked;
