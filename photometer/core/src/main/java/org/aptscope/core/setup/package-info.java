/**
 * Setting a home up: the site and its time zone, the observer, the equipment and the first
 * programmes.
 */
@NullMarked
package org.aptscope.core.setup;

import org.jspecify.annotations.NullMarked;
