/** The API's stream of server-sent events, and the history that a late client needs. */
@NullMarked
package org.aptscope.api.events;

import org.jspecify.annotations.NullMarked;
