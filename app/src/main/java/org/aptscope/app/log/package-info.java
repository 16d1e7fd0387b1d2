/** Where the log goes: the terminal, and the home's {@code logs/} folder. */
@NullMarked
package org.aptscope.app.log;

import org.jspecify.annotations.NullMarked;
