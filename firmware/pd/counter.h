/* The gate. The hardware counter never stops; this sums its half-millisecond readings, a unit that
 * suits both milliseconds and the published 1/400 s. */
#pragma once
#include <stdint.h>

#define COUNT_MAX 16777215L

struct counter {
  enum { NO_COUNT, COUNTING, COUNTED, OVERFLOWED } state;
  uint8_t gate;
  uint8_t halves_before;
  uint32_t halves_left;
  int32_t count; /* sticks at COUNT_MAX + 1 */
};

void counter_open(struct counter *counter, uint8_t gate, uint32_t half_ms);
void counter_half_millisecond(struct counter *counter, uint16_t pulses);
