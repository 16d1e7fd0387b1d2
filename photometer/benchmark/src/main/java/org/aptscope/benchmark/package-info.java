/**
 * The {@code benchmark} command: one subcommand for each subject whose figures stand in the manual.
 */
@NullMarked
package org.aptscope.benchmark;

import org.jspecify.annotations.NullMarked;
