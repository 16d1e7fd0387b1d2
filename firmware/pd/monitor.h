/* The read-back of the high voltage, and the watch for a voltage that nobody asked for. */
#pragma once
#include <stdbool.h>
#include <stdint.h>

struct monitor {
  int16_t full_scale; /* the supply's output with 5 V on the pin */
  bool uses_bandgap, watching;
  uint8_t ms;
  uint16_t pin_sum, bandgap_sum;
  int16_t volts;
  int16_t lowest; /* since the voltage was last as asked */
  uint16_t steady_ms, risen_ms;
};

void monitor_reset(struct monitor *monitor, int16_t full_scale);
/* From now on the pin is measured against the chip's bandgap, and not against its own supply. */
void monitor_calibrate(struct monitor *monitor, int16_t full_scale, bool watching);
/* Whether the converter should be on the bandgap, and not on the pin. */
bool monitor_wants_bandgap(const struct monitor *monitor);
/* Whether it is watching, and reads more than this voltage can explain. */
bool monitor_exceeds(const struct monitor *monitor, int16_t asked);
/* Takes a 10-bit reading. True if the supply is not obeying, and is not merely discharging. */
bool monitor_millisecond(struct monitor *monitor, uint16_t reading, int16_t asked);
