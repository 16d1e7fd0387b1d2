#include <avr/interrupt.h>
#include <avr/wdt.h>

#include "atmega/chip.h"
#include "hb.h"
#include "lcd.h"
#include "pins.h"

_Static_assert(PIN_BACKLIGHT == D(6), "the timer fixes this pin");
_Static_assert(SCAN_MS == 4, "one row is read each millisecond");

static volatile bool millisecond_passed;

ISR(TIMER2_COMPA_vect) { millisecond_passed = true; }

/* The other rows float, so that two keys in one column cannot short two outputs. */
static void pull_row_low(uint8_t row) {
  pin_release(PIN_ROW_0);
  pin_release(PIN_ROW_1);
  pin_release(PIN_ROW_2);
  pin_release(PIN_ROW_3);
  if (row == 0) pin_drive(PIN_ROW_0);
  if (row == 1) pin_drive(PIN_ROW_1);
  if (row == 2) pin_drive(PIN_ROW_2);
  if (row == 3) pin_drive(PIN_ROW_3);
}

/* Reads the row that has had a millisecond to settle, and selects the next. */
static void scan_row(void) {
  static uint8_t row;
  static uint16_t closed;
  uint16_t open = pin_is_high(PIN_COLUMN_0) | pin_is_high(PIN_COLUMN_1) << 1 |
                  pin_is_high(PIN_COLUMN_2) << 2 | pin_is_high(PIN_COLUMN_3) << 3;
  closed = closed >> 4 | (uint16_t)(~open << 12);
  row = (row + 1) % 4;
  pull_row_low(row);
  if (row == 0) hb_scan(closed);
}

static void start_millisecond_timer(void) {
  TCCR2A = _BV(WGM21);
  TCCR2B = _BV(CS22);
  OCR2A = F_CPU / 64 / 1000 - 1;
  TIMSK2 = _BV(OCIE2A);
}

int main(void) {
  chip_start();
  pin_pull_up(PIN_COLUMN_0);
  pin_pull_up(PIN_COLUMN_1);
  pin_pull_up(PIN_COLUMN_2);
  pin_pull_up(PIN_COLUMN_3);
  pull_row_low(0);
  sei();
  lcd_start();
  hb_reset();
  start_millisecond_timer();
  server_start(&hb_board);
  for (;;) {
    chip_serve();
    if (millisecond_passed) {
      scan_row();
      lcd_refresh();
      chip_set_pwm(hb_backlight());
      wdt_reset();
      /* Cleared last, so that a late round is not followed at once by another. */
      millisecond_passed = false;
    }
  }
}
