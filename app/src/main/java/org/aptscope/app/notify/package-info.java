/** Tells the owner what has happened: by HTTP, by a command, and by a heartbeat. */
@NullMarked
package org.aptscope.app.notify;

import org.jspecify.annotations.NullMarked;
