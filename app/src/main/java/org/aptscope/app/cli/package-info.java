/** What every subcommand shares: the common options, output and exit statuses. */
@NullMarked
package org.aptscope.app.cli;

import org.jspecify.annotations.NullMarked;
