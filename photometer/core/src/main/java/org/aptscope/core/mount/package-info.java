/**
 * The mount as the rest of the core and the front ends know it: its commands, its state, and the
 * one place where limits, parking and trust are decided.
 */
@NullMarked
package org.aptscope.core.mount;

import org.jspecify.annotations.NullMarked;
