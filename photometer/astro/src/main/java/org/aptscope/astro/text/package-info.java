/**
 * Angles, dates, durations and sites as people type and read them. Every parser refuses what is
 * ambiguous or out of range with a BadInput that names the cause.
 */
@NullMarked
package org.aptscope.astro.text;

import org.jspecify.annotations.NullMarked;
