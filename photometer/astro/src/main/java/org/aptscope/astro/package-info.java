/**
 * Angles, places on the sky and the conversions between them, on the SOFA routines. Each frame has
 * a type of its own, so that a J2000 place cannot be passed as one of date.
 */
@NullMarked
package org.aptscope.astro;

import org.jspecify.annotations.NullMarked;
