/* Places in millionths of a step. They need 64 bits, which avr-gcc handles so slowly that what is
 * done every millisecond is done by halves. */
#pragma once
#include <stdbool.h>
#include <stdint.h>

#define MICRO 1000000L

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "the lower half must come first");

union place {
  int64_t whole;
  struct {
    uint32_t lower;
    int32_t upper;
  };
};

/* Both forms saturate: exact at 2,147 steps, and halves at 8,589, which is further than any allowed
 * move needs for braking. */
struct distance {
  int32_t exact;
  uint32_t halves;
};

void place_set_steps(union place *place, int32_t steps);
void place_add(union place *place, int32_t amount);
/* False, and a distance of zero, if `to` is below `from`. */
bool place_distance(const union place *from, const union place *to, struct distance *distance);
/* Slow. Halves go up, as they do at the STEP pin; the rest is what the place is ahead of the step. */
int32_t place_nearest_step(const union place *place, int32_t *rest);
