#include "host.h"

#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "../seal.h"

double heard_at_ms;

void start_pd(void) {
  telescope_start(BUILD "/pd.hex");
  CHECK_TEXT(next_frame(20), "^READY PD$");
  ORDER("BEGIN 7");
}

void start_hb(void) {
  handbox_start(BUILD "/hb.hex");
  CHECK_TEXT(next_frame(100), "^READY HB$");
  ORDER("BEGIN 7");
}

const char *next_frame(int ms) {
  static char frame[256];
  size_t length = 0;
  for (double until = chip_ms() + ms; chip_ms() < until; chip_run_ms(0.1)) {
    while (length < sizeof frame - 1 && chip_receive(frame + length, 1)) {
      frame[++length] = '\0';
      if (frame[length - 1] == '$') return frame;
    }
  }
  return "";
}

const char *say(const char *bytes) {
  chip_send(bytes, strlen(bytes));
  while (!chip_line_is_quiet(0)) chip_run_ms(0.05);
  heard_at_ms = chip_ms();
  return next_frame(50);
}

const char *ask(const char *format, ...) {
  static unsigned char sequence;
  static char reply[256];
  char command[128], body[140];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(command, sizeof command, format, arguments);
  va_end(arguments);
  snprintf(body, sizeof body, "%.5s %02X%s", command, sequence++, command + 5);

  const char *frame = say(sealed(body));
  CHECK(strlen(frame) >= strlen("^OK:NAMEX SS*CCCC$"));
  snprintf(reply, sizeof reply, "%.*s", (int)strlen(frame) - 7, frame + 1);
  CHECK_TEXT(frame, sealed(reply));
  const char *echo = strchr(reply, ':') + 1;
  CHECK(strncmp(echo, body, 8) == 0);
  return echo[8] ? echo + 9 : "";
}

long ask_number(const char *command, int index) {
  const char *text = ask("%s", command);
  char *end = (char *)text;
  long value = 0;
  for (int i = 0; i <= index; i++, text = end) {
    value = strtol(text, &end, 10);
    CHECK(end != text);
  }
  return value;
}

long state(int index) { return ask_number("STATE", index); }

void wait_ms(double ms) {
  double until = chip_ms() + ms;
  while (chip_ms() < until) {
    if (until - chip_ms() > 20) ask("IDENT");
    chip_run_ms(fmin(250, until - chip_ms()) + 0.001);
  }
}

void wait_while(int flags) {
  for (double until = chip_ms() + 30000; state(FLAGS) & flags; chip_run_ms(20)) CHECK(chip_ms() < until);
}

double ms_of(uint64_t cycles) { return (double)cycles / CYCLES_PER_MS; }
