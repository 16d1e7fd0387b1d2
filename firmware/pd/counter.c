#include "counter.h"

void counter_open(struct counter *counter, uint8_t gate, uint32_t half_ms) {
  /* The next two readings began before the command. */
  *counter =
      (struct counter){.state = COUNTING, .gate = gate, .halves_before = 2, .halves_left = half_ms};
}

void counter_half_millisecond(struct counter *counter, uint16_t pulses) {
  if (counter->state != COUNTING) return;
  if (counter->halves_before > 0) {
    counter->halves_before--;
    return;
  }
  counter->count += pulses;
  if (counter->count > COUNT_MAX) counter->count = COUNT_MAX + 1;
  if (--counter->halves_left == 0) counter->state = counter->count > COUNT_MAX ? OVERFLOWED : COUNTED;
}
