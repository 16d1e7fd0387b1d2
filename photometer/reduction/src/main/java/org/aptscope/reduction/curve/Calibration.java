package org.aptscope.reduction.curve;

import java.time.LocalDate;

/**
 * One measured coefficient.
 *
 * @param filter "" for dead time
 * @param error one standard deviation, or NaN if unknown
 * @param source how it was found, for people
 */
public record Calibration(
    LocalDate night,
    Quantity quantity,
    String filter,
    double value,
    double error,
    String source,
    boolean simulated) {}
