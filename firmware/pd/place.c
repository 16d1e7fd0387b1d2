#include "place.h"

void place_set_steps(union place *place, int32_t steps) { place->whole = (int64_t)steps * MICRO; }

void place_add(union place *place, int32_t amount) {
  uint32_t lower = place->lower + (uint32_t)amount;
  int8_t carry = (int8_t)((lower < (uint32_t)amount) - (amount < 0));
  place->lower = lower;
  if (carry != 0) place->upper += carry;
}

bool place_distance(const union place *from, const union place *to, struct distance *distance) {
  int32_t upper = to->upper - from->upper - (to->lower < from->lower);
  if (upper < 0) {
    distance->exact = 0;
    distance->halves = 0;
    return false;
  }
  uint32_t lower = to->lower - from->lower;
  distance->exact = upper > 0 || lower > INT32_MAX ? INT32_MAX : (int32_t)lower;
  distance->halves = upper > 1 ? UINT32_MAX : upper > 0 ? 0x80000000 | lower >> 1 : lower >> 1;
  return true;
}

int32_t place_nearest_step(const union place *place, int32_t *rest) {
  int64_t raised = place->whole + MICRO / 2;
  int64_t steps = (raised < 0 ? raised - (MICRO - 1) : raised) / MICRO;
  *rest = (int32_t)(place->lower - (uint32_t)steps * (uint32_t)MICRO);
  return (int32_t)steps;
}
