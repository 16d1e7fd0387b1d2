/**
 * From counts to magnitudes, in the order of docs/reference/methods.md: {@link
 * org.aptscope.reduction.curve.Reducer} takes files or rounds and gives light curves.
 */
@NullMarked
package org.aptscope.reduction.curve;

import org.jspecify.annotations.NullMarked;
