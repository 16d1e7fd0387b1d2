/* A 16x2 HD44780 on four data lines. It is never read, so a missing display hangs nothing. */
#pragma once

/* Takes about 70 ms. */
void lcd_start(void);
/* Writes the next cell. Going round for ever also mends a cell that noise has spoilt. */
void lcd_refresh(void);
