/**
 * From counts to magnitudes, in the order of docs/reduction.md: {@link
 * org.aptscope.reduction.curve.Reducer} takes files or rounds and gives light curves.
 */
@NullMarked
package org.aptscope.reduction.curve;

import org.jspecify.annotations.NullMarked;
