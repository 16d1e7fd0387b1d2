/** How the native API takes a request, checks it, routes it and replies. */
@NullMarked
package org.aptscope.api.http;

import org.jspecify.annotations.NullMarked;
