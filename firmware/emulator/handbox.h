/* What is wired to the HB board: a key matrix without diodes, and an HD44780 on four data lines. */
#pragma once
#include "chip.h"

extern struct handbox {
  uint16_t keys; /* bit n: the contacts of key n are closed */
  /* Writes that came while the display was busy, or with too short an E pulse. */
  int timing_faults;
  uint8_t cells[128], glyphs[64], address, upper_nibble;
  bool enable, four_bits, half_written, two_lines, on, writing_glyphs;
  uint64_t enabled_at, busy_until;
} handbox;

void handbox_start(const char *hex_file);
/* What a person would read, in UTF-8; '?' for a character that would not look like its ASCII. */
const char *handbox_line(int line);
