/** The subcommand behind {@code indi_aptscope}, the driver that {@code indiserver} starts. */
@NullMarked
package org.aptscope.app.indi;

import org.jspecify.annotations.NullMarked;
