/* Makes checked frames with a checksum routine that is not the firmware's. */
#pragma once
#include <stdio.h>

static inline const char *sealed(const char *body) {
  static char frame[300];
  unsigned crc = 0xFFFF;
  for (const char *c = body; *c; c++) {
    unsigned x = (crc >> 8 ^ (unsigned char)*c) & 0xFF;
    x ^= x >> 4;
    crc = (crc << 8 ^ x << 12 ^ x << 5 ^ x) & 0xFFFF;
  }
  snprintf(frame, sizeof frame, "^%s*%04X$", body, crc);
  return frame;
}
