package org.aptscope.reduction.minimum;

import java.util.Set;

/**
 * What one method makes of one eclipse.
 *
 * @param used the points that the time rests on
 * @param shape for timing other eclipses by
 */
record EclipseFit(
    Timing.Method method,
    double time,
    double error,
    double formalError,
    Trace used,
    double noise,
    Set<Timing.Caveat> caveats,
    EclipseShape shape) {}
