/* The Pi's part, for tests of the compiled firmware. */
#pragma once
#include "../check.h"
#include "emulator/handbox.h"
#include "emulator/telescope.h"

/* Where things are in the reply to STATE. */
enum { TOKEN = 0, RA = 2, RA_OFFSET = 4, DEC = 5, FLAGS = 8, MEASURED_VOLTS = 10, SLOT = 11 };
enum {
  MOVING = 1 | 2,
  RA_AT_LIMIT = 16,
  DEC_AT_LIMIT = 32,
  TURNING = 1024,
  JAMMED = 2048,
  MOVE_CUT = 4096,
  VOLTAGE_CUT = 8192,
  UNASKED = 16384,
  RA_PAST_HOME = 32768,
  DEC_PAST_HOME = 65536,
};

#define ra (telescope.drives[0])
#define dec (telescope.drives[1])

/* A new board, past its READY and in a session. */
void start_pd(void);
void start_hb(void);

/* The next frame from the board; empty if none comes in time. */
const char *next_frame(int ms);
/* Sends bytes as they are, and gives the next frame. */
const char *say(const char *bytes);
/* Sends a checked command such as "HVSET 0"; gives what follows the reply's sequence number. */
__attribute__((format(printf, 1, 2))) const char *ask(const char *format, ...);
#define ORDER(...) CHECK_TEXT(ask(__VA_ARGS__), "")
/* One of the numbers in the reply. */
long ask_number(const char *command, int index);
long state(int index);

/* When the last byte of the last command reached the board. */
extern double heard_at_ms;

/* Lets time pass with the host alive. */
void wait_ms(double ms);
/* Until none of these flags is set. */
void wait_while(int flags);
double ms_of(uint64_t cycles);
