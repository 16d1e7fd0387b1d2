/* The photomultiplier's high voltage: its ramp, its read-back and the trip on too much light. */
#pragma once
#include <stdbool.h>
#include <stdint.h>

#define VOLTS_MAX 1250

struct supply {
  bool on, tripped;
  int16_t ceiling, ramp, set_point;
  int16_t volts, millivolts; /* where the ramp is */
  uint16_t dither;
  uint8_t duty; /* of the set-point's PWM, in 255ths */
  uint8_t window_ms;
  uint16_t monitor_sum;
  int16_t measured;
  int32_t window_pulses, window_limit;
};

void supply_reset(struct supply *supply);
void supply_configure(struct supply *supply, int16_t ceiling, int16_t ramp, int32_t trip_rate);
/* 0 is off at once. */
void supply_set(struct supply *supply, int16_t volts);
/* The monitor is a 10-bit reading. */
void supply_millisecond(struct supply *supply, uint16_t pulses, bool overload, uint16_t monitor);
