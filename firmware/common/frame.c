#include "frame.h"

#ifdef __AVR__
#include <util/crc16.h>
#endif

bool frame_feed(struct frame *frame, uint8_t byte) {
  if (byte == '^') {
    frame->open = true;
    frame->length = 0;
  } else if (frame->open && byte == '$') {
    frame->open = false;
    frame->body[frame->length] = '\0';
    return true;
  } else if (frame->open && byte >= ' ' && byte <= '~' && frame->length < FRAME_BODY_MAX) {
    frame->body[frame->length++] = (char)byte;
  } else {
    frame->open = false;
  }
  return false;
}

uint16_t crc_add(uint16_t crc, uint8_t byte) {
#ifdef __AVR__
  return _crc_xmodem_update(crc, byte);
#else
  crc ^= (uint16_t)(byte << 8);
  for (uint8_t bit = 0; bit < 8; bit++) {
    crc = (uint16_t)(crc & 0x8000 ? (crc << 1) ^ 0x1021 : crc << 1);
  }
  return crc;
#endif
}
