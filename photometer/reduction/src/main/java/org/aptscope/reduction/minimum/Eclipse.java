package org.aptscope.reduction.minimum;

/**
 * One dip of a light curve, which may be cut short by the curve's start or end.
 *
 * @param points from where the fall begins to where the rise ends
 * @param surroundings those and the steady light on either side, which best shows a drift
 * @param middle a first guess at the time of minimum
 * @param bottom the faintest level
 * @param depth below the brighter shoulder
 * @param lesserDepth below the fainter shoulder
 * @param size how far the star brightens before it fades further than here
 * @param width the time for which it was seen well below the brighter shoulder, less any gaps
 * @param whole whether both a fall and a rise stand out from the noise
 * @param noise the point-to-point scatter of the curve round it
 */
record Eclipse(
    Trace points,
    Trace surroundings,
    double middle,
    double bottom,
    double depth,
    double lesserDepth,
    double size,
    double width,
    boolean whole,
    double noise) {}
