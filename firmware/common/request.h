/* Reads the body of a checked frame. */
#pragma once
#include <stdbool.h>
#include <stdint.h>

#define NAME_LENGTH 5
#define ARGUMENTS_MAX 5
/* The count of a list that is too long or holds anything but 32-bit integers. */
#define ARGUMENTS_BAD 0xFF

struct request {
  char name[NAME_LENGTH + 1];
  uint8_t sequence;
  uint16_t crc;
  uint8_t count;
  int32_t arguments[ARGUMENTS_MAX];
};

/* False if the body lacks a name, a sequence number or the right checksum. */
bool request_parse(struct request *request, const char *body, uint8_t length);

static inline bool within(int32_t value, int32_t low, int32_t high) {
  return value >= low && value <= high;
}

static inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
