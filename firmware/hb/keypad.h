/* Turns raw scans of the 4x4 matrix into the keys that are really down. */
#pragma once
#include <stdint.h>

#define KEYS 16
#define SCAN_MS 4
#define DEBOUNCE_MS 20

struct keypad {
  uint16_t held; /* bit n for key n */
  uint8_t scans_changed[KEYS];
};

/* Gives the keys whose bits in held have just changed. */
uint16_t keypad_scan(struct keypad *keypad, uint16_t closed);
