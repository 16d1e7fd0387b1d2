/**
 * Between axis angles and the sky: the three geometries, the pointing model, and its fit to the
 * stars that were synced on or centred.
 */
@NullMarked
package org.aptscope.core.mount.model;

import org.jspecify.annotations.NullMarked;
