/**
 * Both boards, the mechanics and the sky, behind the byte link. The core gets only the bytes that
 * real boards would send; {@link org.aptscope.simulator.Truth} is for judging it.
 */
@NullMarked
package org.aptscope.simulator;

import org.jspecify.annotations.NullMarked;
