/* Finds ^...$ frames in a stream of bytes, and computes their checksum. */
#pragma once
#include <stdbool.h>
#include <stdint.h>

#define FRAME_BODY_MAX 126
#define CRC_START 0xFFFF

struct frame {
  char body[FRAME_BODY_MAX + 1];
  uint8_t length;
  bool open;
};

/* True when the byte ends a frame, whose body is then a string. */
bool frame_feed(struct frame *frame, uint8_t byte);

/* CRC-16/CCITT-FALSE. */
uint16_t crc_add(uint16_t crc, uint8_t byte);
