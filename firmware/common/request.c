#include "request.h"

#include <string.h>

#include "frame.h"

#define HEAD_LENGTH (NAME_LENGTH + 3) /* "NAMEX SS" */
#define TAIL_LENGTH 5                 /* "*CCCC" */

static bool read_hex(const char *text, uint8_t digits, uint16_t *value) {
  for (*value = 0; digits > 0; digits--, text++) {
    if (!is_digit(*text) && (*text < 'A' || *text > 'F')) return false;
    *value = (uint16_t)(*value << 4 | (is_digit(*text) ? *text - '0' : *text - 'A' + 10));
  }
  return true;
}

/* Gives the place after the number, or NULL if there is none or it does not fit. */
static const char *read_number(const char *text, int32_t *value) {
  bool negative = *text == '-';
  text += negative;
  if (!is_digit(*text)) return NULL;
  uint32_t size = 0;
  for (; is_digit(*text); text++) {
    if (size > INT32_MAX / 10) return NULL;
    size = size * 10 + (uint8_t)(*text - '0');
  }
  if (size > (uint32_t)INT32_MAX + negative) return NULL;
  *value = (int32_t)(negative ? 0 - size : size);
  return text;
}

static uint8_t read_arguments(const char *text, const char *end, int32_t *arguments) {
  uint8_t count = 0;
  while (text != end) {
    if (count == ARGUMENTS_MAX || *text != ' ') return ARGUMENTS_BAD;
    text = read_number(text + 1, &arguments[count++]);
    if (!text) return ARGUMENTS_BAD;
  }
  return count;
}

bool request_parse(struct request *request, const char *body, uint8_t length) {
  if (length < HEAD_LENGTH + TAIL_LENGTH) return false;
  const char *star = body + length - TAIL_LENGTH;
  uint16_t sequence;
  if (*star != '*' || !read_hex(star + 1, 4, &request->crc)) return false;
  if (body[NAME_LENGTH] != ' ' || !read_hex(body + NAME_LENGTH + 1, 2, &sequence)) return false;

  uint16_t crc = CRC_START;
  for (const char *c = body; c != star; c++) crc = crc_add(crc, (uint8_t)*c);
  if (crc != request->crc) return false;

  memcpy(request->name, body, NAME_LENGTH);
  request->name[NAME_LENGTH] = '\0';
  request->sequence = (uint8_t)sequence;
  request->count = read_arguments(body + HEAD_LENGTH, star, request->arguments);
  return true;
}
