/**
 * What the drivers of photometers, supplies, wheels, roofs and weather stations implement. Each
 * interface is small, and reports its own capabilities and health.
 */
@NullMarked
package org.aptscope.core.device;

import org.jspecify.annotations.NullMarked;
