package org.aptscope.reduction.minimum;

/**
 * The middle of an eclipse, in the unit and scale of the times that it came from.
 *
 * @param error one standard deviation
 * @param from the first time used
 * @param to the last time used
 * @param noise the error of one point that the error assumes
 */
public record Timing(double time, double error, int points, double from, double to, double noise) {}
