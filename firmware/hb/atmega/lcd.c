#include "lcd.h"

#include <util/delay.h>

#include "hb.h"
#include "pins.h"

enum {
  CLEAR = 0x01,
  MOVE_RIGHT = 0x06,
  DISPLAY_ON = 0x0C,
  FOUR_BITS_TWO_LINES = 0x28,
  GLYPH_ADDRESS = 0x40,
  CELL_ADDRESS = 0x80,
  SECOND_LINE = 0x40,
};

static const ROM uint8_t glyphs[GLYPHS][8] = {
    [UP] = {0x04, 0x0E, 0x15, 0x04, 0x04, 0x04, 0x04},
    [RIGHT] = {0x00, 0x04, 0x02, 0x1F, 0x02, 0x04, 0x00},
    [DOWN] = {0x04, 0x04, 0x04, 0x04, 0x15, 0x0E, 0x04},
    [LEFT] = {0x00, 0x04, 0x08, 0x1F, 0x08, 0x04, 0x00},
    [DEGREE] = {0x0C, 0x12, 0x12, 0x0C},
    [BLOCK] = {0x1F, 0x1F, 0x1F, 0x1F, 0x1F, 0x1F, 0x1F, 0x1F},
    [BACKSLASH] = {0x00, 0x10, 0x08, 0x04, 0x02, 0x01},
    [TILDE] = {0x00, 0x00, 0x08, 0x15, 0x02},
};

static void write_nibble(uint8_t nibble) {
  pin_set(PIN_LCD_D4, nibble & 1);
  pin_set(PIN_LCD_D5, nibble & 2);
  pin_set(PIN_LCD_D6, nibble & 4);
  pin_set(PIN_LCD_D7, nibble & 8);
  pin_high(PIN_LCD_E);
  _delay_us(1);
  pin_low(PIN_LCD_E);
}

/* The caller leaves at least 60 us, enough for the slowest controller, before the next. */
static void write_byte(bool is_data, uint8_t byte) {
  pin_set(PIN_LCD_RS, is_data);
  write_nibble(byte >> 4);
  write_nibble(byte);
}

static void write_and_wait(bool is_data, uint8_t byte) {
  write_byte(is_data, byte);
  _delay_us(60);
}

void lcd_start(void) {
  pin_drive(PIN_LCD_RS);
  pin_drive(PIN_LCD_E);
  pin_drive(PIN_LCD_D4);
  pin_drive(PIN_LCD_D5);
  pin_drive(PIN_LCD_D6);
  pin_drive(PIN_LCD_D7);
  _delay_ms(45);
  /* Three times "8 bits" gets there from any state, even from half way through a byte. */
  for (uint8_t i = 0; i < 4; i++) {
    write_nibble(i < 3 ? 0x3 : 0x2);
    _delay_ms(5);
  }
  write_and_wait(false, FOUR_BITS_TWO_LINES);
  write_and_wait(false, CLEAR);
  _delay_ms(3);
  write_and_wait(false, MOVE_RIGHT);
  write_and_wait(false, GLYPH_ADDRESS);
  for (uint8_t i = 0; i < sizeof glyphs; i++) write_and_wait(true, glyphs[i / 8][i % 8]);
  write_and_wait(false, DISPLAY_ON);
}

void lcd_refresh(void) {
  static uint8_t next;
  uint8_t line = next / COLUMNS % LINES, column = next % COLUMNS;
  next++;
  if (column == 0) write_and_wait(false, CELL_ADDRESS | (line ? SECOND_LINE : 0));
  write_byte(true, hb_cell(line, column));
}
