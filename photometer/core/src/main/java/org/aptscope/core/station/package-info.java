/**
 * The owner thread: it polls the parts, takes commands from a queue, decides who may do what, and
 * publishes snapshots.
 */
@NullMarked
package org.aptscope.core.station;

import org.jspecify.annotations.NullMarked;
