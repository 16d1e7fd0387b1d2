#include "hb.h"

#include <string.h>

#include "send.h"

#define TRANSLATED (BLOCK + 1)
#define SILENT_SCANS (5000 / SCAN_MS)
/* Enough to read by, without spoiling anyone's night vision. */
#define FIRST_BACKLIGHT 64

static struct hb {
  uint8_t cells[LINES][COLUMNS];
  char translated[TRANSLATED + 1];
  uint8_t backlight, event_sequence;
  uint16_t silent_scans;
  struct keypad keypad;
} hb;

static uint8_t cell_for(char c) {
  const char *found = strchr(hb.translated, c);
  if (found) return (uint8_t)(found - hb.translated);
  return c == '\\' ? BACKSLASH : c == '~' ? TILDE : (uint8_t)c;
}

static void write_line(uint8_t line, const char *text) {
  for (uint8_t i = 0; i < COLUMNS; i++) hb.cells[line][i] = *text ? cell_for(*text++) : ' ';
}

void hb_reset(void) {
  hb = (struct hb){.backlight = FIRST_BACKLIGHT};
  write_line(0, "aptscope handbox");
  write_line(1, "Waiting for Pi");
}

/* Reports each debounced change unasked, as "KEYEV SS key down", with a sequence of its own.
 * Keys are numbered 0 to 15, row by row from the top left. */
void hb_scan(uint16_t closed) {
  if (hb.silent_scans < SILENT_SCANS) hb.silent_scans++;
  uint16_t changed = keypad_scan(&hb.keypad, closed);
  for (uint8_t key = 0; changed != 0; key++, changed >>= 1) {
    if (!(changed & 1)) continue;
    send_start("KEYEV");
    send_sequence(hb.event_sequence++);
    send_number(key);
    send_number((hb.keypad.held >> key) & 1);
    send_end_checked();
  }
}

uint8_t hb_cell(uint8_t line, uint8_t column) {
  /* Old counts left on show would say that all is well. */
  static const ROM char lost[LINES][COLUMNS + 1] = {"Pi not answering", "Keys do nothing "};
  bool host_lost = hb.silent_scans == SILENT_SCANS && server_token() != 0;
  return host_lost ? (uint8_t)lost[line][column] : hb.cells[line][column];
}

uint8_t hb_backlight(void) { return hb.backlight; }

/* LIGHT level: the backlight. */
static enum outcome light(const int32_t *arg, struct reply *reply __attribute__((unused))) {
  if (!within(arg[0], 0, 255)) return ARGS;
  hb.backlight = (uint8_t)arg[0];
  return OK;
}

/* KEYST gives the session's token and the keys that are down, bit n for key n. The host asks
 * several times a second, so that a lost release or a lost handbox still ends a jog. */
static enum outcome key_state(const int32_t *arg __attribute__((unused)), struct reply *reply) {
  reply_add(reply, server_token());
  reply_add(reply, hb.keypad.held);
  return OK;
}

static const ROM struct command commands[] = {
    {"LIGHT", 1, ALWAYS, light},
    {"KEYST", 0, ALWAYS, key_state},
};

static void clear(const char *nothing) {
  for (uint8_t line = 0; line < LINES; line++) write_line(line, nothing);
}
static void write_top(const char *text) { write_line(0, text); }
static void write_bottom(const char *text) { write_line(1, text); }
static void translate(const char *characters) { strcpy(hb.translated, characters); }

/* The published commands, with their published replies. TRANS names the characters that are from
 * then on shown as up, right, down, left, degree and block; TROFF cancels it. */
static const ROM struct display_command {
  char name[NAME_LENGTH + 1], answers_as[NAME_LENGTH + 1];
  uint8_t shortest, longest;
  void (*run)(const char *text);
} display_commands[] = {
    {"LCDCL", "LCDCL", 0, 0, clear},
    {"LCDWT", "LCDWT", 1, COLUMNS, write_top},
    {"LCDL0", "LCDWT", 1, COLUMNS, write_top},
    {"LCDWB", "LCDWB", 1, COLUMNS, write_bottom},
    {"LCDL1", "LCDWB", 1, COLUMNS, write_bottom},
    {"TRANS", "LCDWB", 1, TRANSLATED, translate},
    {"TROFF", "TROFF", 0, 0, translate},
};

static void heard(void) { hb.silent_scans = 0; }

static bool published(const char *body) {
  for (uint8_t i = 0; i < sizeof display_commands / sizeof *display_commands; i++) {
    struct display_command command = display_commands[i];
    if (strncmp(body, command.name, NAME_LENGTH) != 0) continue;
    const char *text = body + NAME_LENGTH;
    bool fits = within((int32_t)strlen(text), command.shortest, command.longest);
    if (fits) command.run(text);
    heard();
    send_start(fits ? "OK:" : "ERROR:");
    send_text(fits ? command.answers_as : command.name);
    send_text(fits ? "" : " bad length");
    send_end_published();
    return true;
  }
  return false;
}

const struct board hb_board = {"HB", commands, sizeof commands / sizeof *commands, published, heard};
