/**
 * The observatory as front ends see it: snapshots to read, commands to submit and events to follow.
 * The packages below it hold the subsystems that the owner thread drives.
 */
@NullMarked
package org.aptscope.core;

import org.jspecify.annotations.NullMarked;
