/**
 * The bytes of Celestron's NexStar hand-control protocol, in both directions and with no I/O. Wire
 * text has one character a byte (ISO 8859-1); data that makes no sense is a {@code BadInput}.
 */
@NullMarked
package org.aptscope.wire.nexstar;

import org.jspecify.annotations.NullMarked;
