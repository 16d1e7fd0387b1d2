package org.aptscope.simulator;

import java.util.List;

/**
 * How the simulated mount stands, which outlasts the program as a real mount's position does.
 *
 * @param build tells one simulated mount from another
 * @param steps of the motor, the gear and the shaft of one axis, and then of the other
 */
public record MechanicalState(int build, List<Long> steps) {
  public static final int STEP_COUNTS = 6;
}
