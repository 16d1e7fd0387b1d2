/**
 * A whole simulated night from the command line, and the measuring of such a night against the
 * simulator's truth.
 */
@NullMarked
package org.aptscope.app.demo;

import org.jspecify.annotations.NullMarked;
