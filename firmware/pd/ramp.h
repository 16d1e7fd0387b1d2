/* Trapezoidal moves in whole numbers. Distances are millionths of a step and time is milliseconds,
 * so a speed is also thousandths of a step a second and an acceleration is also steps/s^2. */
#pragma once
#include "place.h"

/* The next millisecond's speed on the quickest way to rest at a distance ahead. It is never further
 * than accel from the present speed, and equals the distance at the very end. */
int32_t ramp_next(int32_t speed, const struct distance *distance, int32_t cruise, uint16_t accel);
