/**
 * Light curves as others want them: CSV, AAVSO Extended and BAA VSS files, a plot for the terminal
 * and a night's report as one HTML page.
 */
@NullMarked
package org.aptscope.reduction.report;

import org.jspecify.annotations.NullMarked;
