/**
 * What the HTTP servers share: routes, addresses, and the handling of a connection. Each protocol
 * brings its own errors and limits.
 */
@NullMarked
package org.aptscope.wire.http;

import org.jspecify.annotations.NullMarked;
