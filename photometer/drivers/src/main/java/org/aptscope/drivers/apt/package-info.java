/** The APT's own two boards: its counter, high voltage, filter wheel and handbox. */
@NullMarked
package org.aptscope.drivers.apt;

import org.jspecify.annotations.NullMarked;
