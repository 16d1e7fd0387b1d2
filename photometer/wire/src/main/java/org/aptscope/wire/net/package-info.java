/**
 * What the servers' ports share: binding, allowed peers, limits and the guard against web pages.
 */
@NullMarked
package org.aptscope.wire.net;

import org.jspecify.annotations.NullMarked;
