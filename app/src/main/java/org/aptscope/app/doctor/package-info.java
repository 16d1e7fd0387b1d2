/**
 * {@code aptscope doctor}: what stands between this computer and a night's observing, and the cure
 * for each fault. It moves nothing and raises no voltage.
 */
@NullMarked
package org.aptscope.app.doctor;

import org.jspecify.annotations.NullMarked;
