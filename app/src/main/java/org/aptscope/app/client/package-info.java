/** Puts the native client's commands on the command line, and tells it where the homes are. */
@NullMarked
package org.aptscope.app.client;

import org.jspecify.annotations.NullMarked;
