/* The whole HB board, apart from its pins. */
#pragma once
#include "keypad.h"
#include "server.h"

#define LINES 2
#define COLUMNS 16

/* Characters that the board draws itself. TRANS names the first six; the usual display ROM has a
 * yen sign and an arrow where ASCII has the last two. */
enum glyph { UP, RIGHT, DOWN, LEFT, DEGREE, BLOCK, BACKSLASH, TILDE, GLYPHS };

extern const struct board hb_board;

void hb_reset(void);
/* Every SCAN_MS, with bit n set if key n's contacts are closed. */
void hb_scan(uint16_t closed);
/* An ASCII character or a glyph. */
uint8_t hb_cell(uint8_t line, uint8_t column);
uint8_t hb_backlight(void);
