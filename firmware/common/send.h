/* Writes a frame piece by piece, keeping its checksum. */
#pragma once
#include <stdint.h>

/* Supplied by the UART driver, or by a test. */
void serial_put(char c);

/* Opens a frame that begins with the text. */
void send_start(const char *text);
void send_text(const char *text);
/* With leading zeros up to the width. */
void send_digits(uint32_t value, uint8_t width);
/* These two go after a space. */
void send_sequence(uint8_t sequence);
void send_number(int32_t value);

void send_end_checked(void);
void send_end_published(void);
/* A whole frame without a checksum. */
void send_published(const char *body);
