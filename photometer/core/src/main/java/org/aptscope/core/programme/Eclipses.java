package org.aptscope.core.programme;

import org.jspecify.annotations.Nullable;

/**
 * The catalogue's elements of an eclipsing binary.
 *
 * @param primaryMagnitude at the deeper minimum
 * @param secondaryMagnitude at the other, or null
 * @param fraction of the period that an eclipse lasts, or null for a contact binary, which always
 *     varies
 */
public record Eclipses(
    double epochHjd,
    double periodDays,
    double primaryMagnitude,
    @Nullable Double secondaryMagnitude,
    @Nullable Double fraction) {}
