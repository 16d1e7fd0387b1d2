/** The {@code aptscope} command: its entry point and the table of subcommands. */
@NullMarked
package org.aptscope.app;

import org.jspecify.annotations.NullMarked;
