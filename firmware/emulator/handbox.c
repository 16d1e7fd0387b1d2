#include "handbox.h"

#include <string.h>

#include "hb/pins.h"

struct handbox handbox;

static const int rows[] = {PIN_ROW_0, PIN_ROW_1, PIN_ROW_2, PIN_ROW_3};
static const int columns[] = {PIN_COLUMN_0, PIN_COLUMN_1, PIN_COLUMN_2, PIN_COLUMN_3};

/* Gives the time taken in microseconds, for a controller at its slowest clock, 190 kHz. */
static int execute(bool is_data, uint8_t byte) {
  if (is_data && handbox.writing_glyphs) {
    handbox.glyphs[handbox.address++ % 64] = byte & 0x1F;
  } else if (is_data) {
    handbox.cells[handbox.address++ % 128] = byte;
  } else if (byte >= 0x40) {
    handbox.writing_glyphs = byte < 0x80;
    handbox.address = byte & 0x7F;
  } else if (byte >= 0x20) {
    bool was_eight_bits = !handbox.four_bits;
    handbox.four_bits = !(byte & 0x10);
    handbox.two_lines = byte & 0x08;
    if (was_eight_bits) return 4100;
  } else if ((byte & 0xF8) == 0x08) {
    handbox.on = byte & 0x04;
  } else if (byte < 0x04) {
    if (byte == 0x01) memset(handbox.cells, ' ', sizeof handbox.cells);
    handbox.writing_glyphs = false;
    handbox.address = 0;
    return 2160;
  }
  return 58;
}

static void outputs_changed(void) {
  uint64_t now = chip_cycle();
  bool enable = chip_output(PIN_LCD_E) == HIGH, was = handbox.enable;
  handbox.enable = enable;
  if (enable && !was) handbox.enabled_at = now;
  if (enable || !was) return;

  if (now < handbox.busy_until || now - handbox.enabled_at < CYCLES_PER_US / 2) handbox.timing_faults++;
  uint8_t nibble = (uint8_t)((chip_output(PIN_LCD_D4) == HIGH) | (chip_output(PIN_LCD_D5) == HIGH) << 1 |
                             (chip_output(PIN_LCD_D6) == HIGH) << 2 | (chip_output(PIN_LCD_D7) == HIGH) << 3);
  handbox.half_written = handbox.four_bits && !handbox.half_written;
  if (handbox.half_written) {
    handbox.upper_nibble = nibble;
    return;
  }
  uint8_t byte = (uint8_t)(handbox.four_bits ? handbox.upper_nibble << 4 | nibble : nibble << 4);
  handbox.busy_until = now + (uint64_t)execute(chip_output(PIN_LCD_RS) == HIGH, byte) * CYCLES_PER_US;
}

/* A low row reaches every column that any chain of closed keys leads to. */
static enum level input(int pin) {
  int low_columns = 0;
  for (int pass = 0; pass < 4 && handbox.keys; pass++) {
    for (int row = 0; row < 4; row++) {
      int closed = handbox.keys >> 4 * row & 0xF;
      if (chip_output(rows[row]) == LOW || closed & low_columns) low_columns |= closed;
    }
  }
  for (int column = 0; column < 4; column++) {
    if (pin == columns[column] && low_columns & 1 << column) return LOW;
  }
  return OPEN;
}

/* Tells a glyph by its dots, not by where the firmware keeps it. */
static const char *shape_of(const uint8_t *dots) {
  if (dots[0] == 0x1F && dots[7] == 0x1F) return "█";
  if (dots[0] == 0x04 && dots[6] == 0x04) return dots[1] == 0x0E ? "↑" : dots[5] == 0x0E ? "↓" : "?";
  if (dots[3] == 0x1F) return dots[2] == 0x02 ? "→" : dots[2] == 0x08 ? "←" : "?";
  if (dots[0] != 0 && dots[0] == dots[3] && dots[5] == 0) return "°";
  if (dots[1] == 0x10 && dots[5] == 0x01) return "\\";
  return dots[3] == 0x15 ? "~" : "?";
}

const char *handbox_line(int line) {
  static char text[16 * 3 + 1];
  text[0] = '\0';
  for (int column = 0; column < 16 && handbox.on && handbox.two_lines; column++) {
    uint8_t cell = handbox.cells[0x40 * line + column];
    char plain[] = {cell >= ' ' && cell <= '}' && cell != '\\' ? (char)cell : '?', '\0'};
    strcat(text, cell < 16 ? shape_of(handbox.glyphs + 8 * (cell % 8)) : plain);
  }
  return text;
}

void handbox_start(const char *hex_file) {
  static const struct wiring wiring = {outputs_changed, input, NULL};
  handbox = (struct handbox){.busy_until = 40 * CYCLES_PER_MS};
  chip_load(hex_file, &wiring);
}
