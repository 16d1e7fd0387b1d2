/** The routes of light curves, minima, the plan and the sky chart. */
@NullMarked
package org.aptscope.api.results;

import org.jspecify.annotations.NullMarked;
