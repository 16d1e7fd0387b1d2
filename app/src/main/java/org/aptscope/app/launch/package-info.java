/**
 * Small programs that the launcher and the packaging run: the warm-up for the class archive, and
 * the writer of the man page and the shell completion.
 */
@NullMarked
package org.aptscope.app.launch;

import org.jspecify.annotations.NullMarked;
