/**
 * JSON types, each declared once for both the replies and their description in the OpenAPI file.
 */
@NullMarked
package org.aptscope.api.json;

import org.jspecify.annotations.NullMarked;
