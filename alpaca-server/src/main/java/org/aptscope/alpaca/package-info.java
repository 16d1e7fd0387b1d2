/** Serves Alpaca. */
@NullMarked
package org.aptscope.alpaca;

import org.jspecify.annotations.NullMarked;
