/* The filter wheel: a stepper that turns one way only, so that backlash never matters, and always
 * by way of the home sensor, since nothing else shows that it has turned at all. */
#pragma once
#include <stdbool.h>
#include <stdint.h>

#define WHEEL_SLOTS 6

struct wheel {
  bool turning, jammed, homed;
  bool step; /* the level of the STEP pin */
  uint8_t slot;
  uint16_t place, goal; /* steps after the home edge */
  uint16_t clear_steps, elapsed_ms;
};

void wheel_turn_to(struct wheel *wheel, uint8_t slot);
void wheel_millisecond(struct wheel *wheel, bool at_home);
/* 0 while turning or unknown. */
uint8_t wheel_slot(const struct wheel *wheel);
