#include "keypad.h"

/* Without diodes, three corners of a rectangle close the fourth, and any of them may be the ghost. */
static uint16_t doubtful(uint16_t closed) {
  uint16_t keys = 0;
  for (uint8_t upper = 0; upper < KEYS; upper += 4) {
    for (uint8_t lower = upper + 4; lower < KEYS; lower += 4) {
      uint16_t shared = (closed >> upper) & (closed >> lower) & 0xF;
      if (shared & (shared - 1)) keys |= (uint16_t)(shared << upper | shared << lower);
    }
  }
  return keys;
}

uint16_t keypad_scan(struct keypad *keypad, uint16_t closed) {
  if (closed != 0) closed &= keypad->held | (uint16_t)~doubtful(closed);
  uint16_t differing = closed ^ keypad->held, changed = 0, bit = 1;
  for (uint8_t key = 0; key < KEYS; key++, bit = (uint16_t)(bit << 1)) {
    if (!(differing & bit)) {
      keypad->scans_changed[key] = 0;
    } else if (++keypad->scans_changed[key] == DEBOUNCE_MS / SCAN_MS) {
      keypad->scans_changed[key] = 0;
      changed |= bit;
    }
  }
  keypad->held ^= changed;
  return changed;
}
