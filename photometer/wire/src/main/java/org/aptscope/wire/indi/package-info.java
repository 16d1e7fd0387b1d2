/** INDI's messages, and their framing and XML. */
@NullMarked
package org.aptscope.wire.indi;

import org.jspecify.annotations.NullMarked;
