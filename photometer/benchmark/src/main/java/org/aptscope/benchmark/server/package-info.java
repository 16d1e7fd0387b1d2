/**
 * {@code benchmark server}: the speed and size of real {@code serve --simulate} processes, measured
 * from outside through their ports.
 */
@NullMarked
package org.aptscope.benchmark.server;

import org.jspecify.annotations.NullMarked;
