/** The commands that need no telescope: coordinates, ephemerides and times. */
@NullMarked
package org.aptscope.app.sky;

import org.jspecify.annotations.NullMarked;
