/**
 * The observatory as three INDI devices, on TCP or as a driver on stdin and stdout. Each device is
 * a table of properties, whose values are read off snapshots and whose writes become commands.
 */
@NullMarked
package org.aptscope.indi;

import org.jspecify.annotations.NullMarked;
