/**
 * From what a user types to a target: the built-in star catalogue, the solar system, coordinates,
 * orbital elements and, when asked, the CDS Sesame service.
 */
@NullMarked
package org.aptscope.astro.names;

import org.jspecify.annotations.NullMarked;
