/**
 * What drivers of mounts with their own controller share: a thread that waits for the slow replies.
 */
@NullMarked
package org.aptscope.drivers.remote;

import org.jspecify.annotations.NullMarked;
