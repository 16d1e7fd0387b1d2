/** Measures times of minimum against made-up light curves whose truth is known. */
@NullMarked
package org.aptscope.benchmark.timing;

import org.jspecify.annotations.NullMarked;
