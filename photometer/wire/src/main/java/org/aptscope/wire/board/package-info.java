/** The frames of the APT's boards, for both the driver and the simulator. */
@NullMarked
package org.aptscope.wire.board;

import org.jspecify.annotations.NullMarked;
