#include "send.h"

#include "frame.h"
#include "rom.h"

static uint16_t crc;

static void put(char c) {
  crc = crc_add(crc, (uint8_t)c);
  serial_put(c);
}

static void put_hex(uint16_t value, uint8_t digits) {
  while (digits-- > 0) {
    uint8_t digit = (value >> (4 * digits)) & 0xF;
    put((char)(digit < 10 ? '0' + digit : 'A' + digit - 10));
  }
}

void send_start(const char *text) {
  serial_put('^');
  crc = CRC_START;
  send_text(text);
}

void send_text(const char *text) {
  while (*text) put(*text++);
}

void send_digits(uint32_t value, uint8_t width) {
  /* By subtraction: the ATmega takes 600 cycles over one division. */
  static const ROM uint32_t powers[] = {1,      10,      100,      1000,      10000,
                                        100000, 1000000, 10000000, 100000000, 1000000000};
  while (width < 10 && value >= powers[width]) width++;
  while (width-- > 0) {
    char digit = '0';
    for (uint32_t power = powers[width]; value >= power; value -= power) digit++;
    put(digit);
  }
}

void send_sequence(uint8_t sequence) {
  put(' ');
  put_hex(sequence, 2);
}

void send_number(int32_t value) {
  send_text(value < 0 ? " -" : " ");
  send_digits(value < 0 ? 0 - (uint32_t)value : (uint32_t)value, 1);
}

void send_end_checked(void) {
  serial_put('*');
  put_hex(crc, 4);
  serial_put('$');
}

void send_end_published(void) { serial_put('$'); }

void send_published(const char *body) {
  send_start(body);
  send_end_published();
}
