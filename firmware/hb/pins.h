/* How the HB board is wired. docs/hardware.md has the circuit of each pin. */
#pragma once
#include "atmega/pin.h"

/* Rows from the top, columns from the left. */
#define PIN_ROW_0 A(0)
#define PIN_ROW_1 A(1)
#define PIN_ROW_2 A(2)
#define PIN_ROW_3 A(3)
#define PIN_COLUMN_0 D(2)
#define PIN_COLUMN_1 D(3)
#define PIN_COLUMN_2 D(4)
#define PIN_COLUMN_3 D(5)

/* The display's R/W is tied to ground. */
#define PIN_LCD_RS D(7)
#define PIN_LCD_E D(8)
#define PIN_LCD_D4 D(9)
#define PIN_LCD_D5 D(10)
#define PIN_LCD_D6 D(11)
#define PIN_LCD_D7 D(12)
#define PIN_BACKLIGHT D(6) /* cannot move: the PWM output of timer 0 */
