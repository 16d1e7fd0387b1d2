/**
 * The native HTTP API, its event stream and the web console's files. Each family of routes is a
 * table, which a test holds against {@code openapi.yaml}.
 */
@NullMarked
package org.aptscope.api;

import org.jspecify.annotations.NullMarked;
