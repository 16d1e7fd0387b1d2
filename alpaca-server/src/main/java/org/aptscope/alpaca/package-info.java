/**
 * The observatory as ASCOM Alpaca devices, with management, discovery and set-up pages. Each device
 * is a table of members, and one dispatcher applies the protocol's rules to them all.
 */
@NullMarked
package org.aptscope.alpaca;

import org.jspecify.annotations.NullMarked;
