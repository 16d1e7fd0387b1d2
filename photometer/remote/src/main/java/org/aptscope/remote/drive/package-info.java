/**
 * What all other mounts share: the owner thread's side, which never waits, and the thread that
 * gives a mount its orders and reads it. A protocol only has to be a {@code Device}.
 */
@NullMarked
package org.aptscope.remote.drive;

import org.jspecify.annotations.NullMarked;
