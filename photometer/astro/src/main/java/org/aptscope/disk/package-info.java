/**
 * Writes that reach the disk whole. They are in astro's jar because its name cache needs them and
 * it depends on no other module. They are not part of the library that astro promises.
 */
@NullMarked
package org.aptscope.disk;

import org.jspecify.annotations.NullMarked;
