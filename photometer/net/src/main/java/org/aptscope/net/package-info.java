/**
 * What every server shares: where it binds, who may connect, how much they may send, the guard
 * against web pages, and wire logging.
 */
@NullMarked
package org.aptscope.net;

import org.jspecify.annotations.NullMarked;
