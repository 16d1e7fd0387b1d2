/** Serves the native API. */
@NullMarked
package org.aptscope.api;

import org.jspecify.annotations.NullMarked;
