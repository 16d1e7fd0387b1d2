/**
 * The record of a night: integrations, readings and rounds, the raw and measurement files that hold
 * them, and other photometers' files read into the same terms.
 */
@NullMarked
package org.aptscope.reduction.counts;

import org.jspecify.annotations.NullMarked;
