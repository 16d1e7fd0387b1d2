/**
 * The native HTTP API, its event stream and the web console's files. Each family of routes is a
 * table, from which {@code openapi.yaml} is generated.
 */
@NullMarked
package org.aptscope.api;

import org.jspecify.annotations.NullMarked;
