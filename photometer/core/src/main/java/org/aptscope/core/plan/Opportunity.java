package org.aptscope.core.plan;

import java.time.Duration;
import java.time.Instant;
import org.aptscope.astro.Angle;
import org.aptscope.astro.almanac.Span;

/**
 * An eclipse that can be timed.
 *
 * @param minimum when it is expected, in UTC
 * @param uncertainty one standard deviation of that prediction
 * @param ephemerisAge from the ephemeris's epoch to this eclipse
 * @param leastBranch how much of the fall, and of the rise, must be seen to time it
 * @param window when to observe: both branches, widened by the uncertainty, while dark and well up
 * @param altitude of the star at the minimum; the Sun's and the Moon's figures are for then too
 * @param moonLit from 0 to 1
 * @param score higher is better; at most 3
 */
public record Opportunity(
    String programme,
    boolean primary,
    double depth,
    Instant minimum,
    double minimumHjd,
    Duration uncertainty,
    Duration ephemerisAge,
    Duration leastBranch,
    Span window,
    Angle altitude,
    Angle sunAltitude,
    Angle moonDistance,
    double moonLit,
    double score) {}
