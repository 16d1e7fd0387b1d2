#include "ramp.h"

/* Whether a millisecond at this speed and then full braking fit in the distance: v(v + a) <= 2ad.
 * Kept apart, with its 64-bit products, so that avr-gcc does not slow its caller for them. */
static __attribute__((noinline)) bool can_stop(uint32_t speed, uint32_t halves, uint16_t accel) {
  return (uint64_t)speed * (speed + accel) <= (uint64_t)halves * ((uint32_t)accel << 2);
}

int32_t ramp_next(int32_t speed, const struct distance *distance, int32_t cruise, uint16_t accel) {
  int32_t slowest = speed - accel, fastest = speed + accel, left = distance->exact;
  int32_t wanted = cruise < slowest ? slowest : cruise > fastest ? fastest : cruise;
  if (wanted <= 0 || distance->halves == UINT32_MAX) return wanted;
  if (left <= accel && left >= slowest && left <= wanted) return left;
  if (wanted == slowest || can_stop((uint32_t)wanted, distance->halves, accel)) return wanted;
  return speed < wanted && can_stop((uint32_t)speed, distance->halves, accel) ? speed : slowest;
}
