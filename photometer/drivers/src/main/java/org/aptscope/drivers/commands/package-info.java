/** Devices that the owner's own commands work. */
@NullMarked
package org.aptscope.drivers.commands;

import org.jspecify.annotations.NullMarked;
