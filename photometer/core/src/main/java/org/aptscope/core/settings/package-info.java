/**
 * The home folder and what the observer sets in it: {@code aptscope.toml} and the original design's
 * tables.
 */
@NullMarked
package org.aptscope.core.settings;

import org.jspecify.annotations.NullMarked;
