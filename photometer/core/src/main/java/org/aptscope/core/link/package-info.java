/**
 * The serial line to a board: bytes, the {@code ^...$} frames on them, and the exchange of a
 * request for its reply. The protocol is in {@code docs/board-protocol.md}.
 */
@NullMarked
package org.aptscope.core.link;

import org.jspecify.annotations.NullMarked;
