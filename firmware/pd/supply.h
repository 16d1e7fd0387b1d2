/* The photomultiplier's high voltage: its ramp, and the latches that hold it off. */
#pragma once
#include "monitor.h"

#define VOLTS_MAX 1250
#define FULL_SCALE_MIN 500
#define FULL_SCALE_MAX 5000

struct supply {
  bool on;
  bool tripped, unasked; /* the latches: too much light, and a voltage that was not asked for */
  int16_t ceiling, full_scale, ramp, set_point;
  int16_t volts, millivolts; /* where the ramp is */
  uint32_t duty_per_volt;    /* in 65536ths of a level */
  uint16_t dither;
  uint8_t duty; /* of the set-point's PWM, in 255ths */
  uint8_t window_ms;
  int32_t window_pulses, window_limit;
  struct monitor monitor;
};

void supply_reset(struct supply *supply);
void supply_configure(struct supply *supply, int16_t ceiling, int16_t ramp, int32_t trip_rate);
/* Switches off, since a new scale would make the voltage jump. */
void supply_calibrate(struct supply *supply, int16_t set_scale, int16_t monitor_scale, bool watching);
/* 0 is off at once. */
void supply_set(struct supply *supply, int16_t volts);
/* False, with nothing cleared, while a voltage that was not asked for is still there. */
bool supply_clear_latches(struct supply *supply);
/* The reading is the converter's, of the input that monitor_wants_bandgap chose. */
void supply_millisecond(struct supply *supply, uint16_t pulses, bool overload, uint16_t reading);
