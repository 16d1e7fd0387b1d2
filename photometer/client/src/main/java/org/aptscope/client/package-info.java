/**
 * The native client: one-shot commands and a console. It knows the observatory only through the
 * HTTP API, and leaves the reading of names, coordinates and files to the server.
 */
@NullMarked
package org.aptscope.client;

import org.jspecify.annotations.NullMarked;
