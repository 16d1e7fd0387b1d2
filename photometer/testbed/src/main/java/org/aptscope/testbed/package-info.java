/**
 * The real core wired to the simulator, for the demonstration, {@code serve --simulate}, benchmarks
 * and tests.
 */
@NullMarked
package org.aptscope.testbed;

import org.jspecify.annotations.NullMarked;
