/**
 * The PD board's commands and state as Java types, its sessions, and the measurement of its clock
 * against the host's.
 */
@NullMarked
package org.aptscope.core.board;

import org.jspecify.annotations.NullMarked;
