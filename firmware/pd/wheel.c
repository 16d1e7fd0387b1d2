#include "wheel.h"

#include "pins.h"

#define GIVE_UP_MS 15000
/* A sensor that chatters as home leaves must not pass for home arriving. */
#define CLEAR_STEPS (WHEEL_STEPS_PER_TURN / 24)

_Static_assert(WHEEL_STEPS_PER_TURN * 2L * 3 < GIVE_UP_MS, "three turns must fit in the time allowed");

void wheel_turn_to(struct wheel *wheel, uint8_t slot) {
  if (wheel->slot == slot) return;
  wheel->slot = slot;
  wheel->goal = (uint16_t)(((slot - 1) * WHEEL_STEPS_PER_TURN + WHEEL_SLOTS / 2) / WHEEL_SLOTS);
  wheel->turning = true;
  wheel->jammed = wheel->homed = false;
  wheel->clear_steps = 0;
  wheel->elapsed_ms = 0;
}

void wheel_millisecond(struct wheel *wheel, bool at_home) {
  if (wheel->turning) wheel->elapsed_ms++;
  if (wheel->step || !wheel->turning) {
    wheel->step = false;
    return;
  }
  if (at_home && wheel->clear_steps >= CLEAR_STEPS) {
    wheel->homed = true;
    wheel->place = 0;
  }
  if (wheel->homed && wheel->place == wheel->goal) {
    wheel->turning = false;
  } else if (wheel->elapsed_ms >= GIVE_UP_MS) {
    *wheel = (struct wheel){.jammed = true};
  } else {
    wheel->step = true;
    wheel->place++;
    wheel->clear_steps = at_home ? 0 : wheel->clear_steps + 1;
  }
}

uint8_t wheel_slot(const struct wheel *wheel) { return wheel->turning ? 0 : wheel->slot; }
