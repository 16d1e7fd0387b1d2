package org.aptscope.core.mount;

import org.aptscope.core.settings.Setting;

/**
 * The settings of motors that aptscope steps itself. Their driver owns them, and commissioning
 * proposes values for them.
 *
 * @param gearRatio turns of the motor for one turn of the axis
 * @param motorSteps steps in one turn of the motor
 */
public record DriveSettings(
    PerAxis<Setting<Double>> gearRatio,
    PerAxis<Setting<Integer>> motorSteps,
    PerAxis<Setting<Boolean>> reversed,
    Setting<Integer> approach,
    Setting<Integer> wormTeeth) {}
