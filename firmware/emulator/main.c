/* Runs a board's real firmware behind a serial port, and takes orders for its wiring on stdin. */
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "cable.h"
#include "handbox.h"
#include "telescope.h"

static const char usage[] =
    "usage: emulate pd|hb IMAGE.hex PORT\n"
    "Runs the firmware in real time behind the new serial port PORT, until stdin ends.\n"
    "Each line on stdin gets one line in reply:\n"
    "  unplug, plug, reset   the cable and the reset button\n"
    "  openings              how often the port has been opened\n"
    "  hold                  from now on, time passes only while the line is busy, and for 'run'\n"
    "  run MS                lets that much time pass at once\n"
    "pd:\n"
    "  steps                 net STEP pulses of each axis, then all pulses of each\n"
    "  volts, filter         what is on the tube; the slot in the beam\n"
    "  light RATE            pulses a second\n"
    "  switches AXIS LOW HIGH   where that axis's limit switches open\n"
    "  home AXIS POSITION    where that axis's home sensor has its edge\n"
    "  supply FULL FALL STUCK   the supply's full scale (V), the time constant of its fall (ms),\n"
    "                        and the least that it gives whatever it is told (V)\n"
    "  power MILLIVOLTS      the board's own supply\n"
    "  jam 1|0               holds or frees the wheel\n"
    "hb:\n"
    "  key N 1|0             presses or releases a key\n"
    "  display               both lines and the backlight\n";

/* Longer than either board takes to begin a reply. */
#define QUIET_MS 8
/* A starved emulator lets its clock slip: racing to catch up would look like a silent host. */
#define BACKLOG_MS 50

static const char *port;
static bool held;
static volatile sig_atomic_t ended;

static void end(int signal_number) { ended = 1; }

static double wall_ms(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

static const char *report(const char *line) {
  static char text[160];
  const struct drive *ra = &telescope.drives[0], *dec = &telescope.drives[1];
  if (strcmp(line, "steps") == 0) {
    sprintf(text, "%ld %ld %ld %ld", ra->position, dec->position, ra->pulses, dec->pulses);
  } else if (strcmp(line, "volts") == 0) {
    sprintf(text, "%.0f", telescope_volts());
  } else if (strcmp(line, "filter") == 0) {
    sprintf(text, "%d", telescope_filter());
  } else if (strcmp(line, "openings") == 0) {
    sprintf(text, "%d", cable_openings());
  } else if (strcmp(line, "display") == 0) {
    int length = sprintf(text, "%s|", handbox_line(0));
    sprintf(text + length, "%s|%.0f", handbox_line(1), chip_pwm() * 255);
  } else {
    return "unknown; see emulate --help";
  }
  return text;
}

static const char *obey(const char *line) {
  long a, b, c;
  if (strcmp(line, "unplug") == 0) {
    cable_unplug();
  } else if (strcmp(line, "plug") == 0) {
    cable_plug(port);
  } else if (strcmp(line, "reset") == 0) {
    chip_reset(0);
  } else if (strcmp(line, "hold") == 0) {
    held = true;
  } else if (sscanf(line, "run %ld", &a) == 1 && a >= 0) {
    chip_run_ms((double)a);
  } else if (sscanf(line, "light %ld", &a) == 1 && a >= 0 && a <= CYCLES_PER_SECOND / 2) {
    chip_set_pulse_rate((uint32_t)a);
  } else if (sscanf(line, "switches %ld %ld %ld", &a, &b, &c) == 3 && (a == 0 || a == 1)) {
    telescope.drives[a].low_switch = b;
    telescope.drives[a].high_switch = c;
  } else if (sscanf(line, "home %ld %ld", &a, &b) == 2 && (a == 0 || a == 1)) {
    telescope.drives[a].home = b;
  } else if (sscanf(line, "supply %ld %ld %ld", &a, &b, &c) == 3 && a > 0 && b >= 0 && c >= 0) {
    telescope.full_scale = (double)a;
    telescope.discharge_ms = (double)b;
    telescope.stuck_volts = (double)c;
  } else if (sscanf(line, "power %ld", &a) == 1 && a >= 2700 && a <= 5500) {
    chip_set_supply((int)a);
  } else if (sscanf(line, "jam %ld", &a) == 1) {
    telescope.wheel_jammed = a;
  } else if (sscanf(line, "key %ld %ld", &a, &b) == 2 && a >= 0 && a < 16) {
    handbox.keys = (uint16_t)((handbox.keys & ~(1 << a)) | (b != 0) << a);
  } else {
    return report(line);
  }
  return "ok";
}

static void take_order(void) {
  char line[128];
  if (!fgets(line, sizeof line, stdin)) {
    ended = 1;
    return;
  }
  line[strcspn(line, "\r\n")] = '\0';
  const char *reply = obey(line);
  cable_carry();
  puts(reply);
}

int main(int count, char **arguments) {
  if (count != 4 || (strcmp(arguments[1], "pd") != 0 && strcmp(arguments[1], "hb") != 0)) {
    bool asked = count == 2 && strcmp(arguments[1], "--help") == 0;
    fputs(usage, asked ? stdout : stderr);
    return asked ? 0 : 2;
  }
  /* Unbuffered, so that poll() sees every order that has not been read. */
  setvbuf(stdin, NULL, _IONBF, 0);
  setvbuf(stdout, NULL, _IOLBF, 0);
  signal(SIGINT, end);
  signal(SIGTERM, end);
  (arguments[1][0] == 'p' ? telescope_start : handbox_start)(arguments[2]);
  cable_plug(port = arguments[3]);
  puts("ready");

  for (double before = wall_ms(), owed = 0; !ended;) {
    struct pollfd waiting[] = {{.fd = STDIN_FILENO, .events = POLLIN},
                               {.fd = cable_descriptor(), .events = POLLIN}};
    poll(waiting, 2, 2);
    cable_carry();
    double now = wall_ms();
    owed += held ? 0 : now - before < BACKLOG_MS ? now - before : BACKLOG_MS;
    if (owed > 0) {
      /* A run ends only when the chip wakes, so it may go a little over. */
      double start = chip_ms();
      chip_run_ms(owed);
      owed -= chip_ms() - start;
    }
    while (held && !chip_line_is_quiet(QUIET_MS)) chip_run_ms(1);
    before = now;
    cable_carry();
    if (waiting[0].revents) take_order();
  }
  cable_unplug();
  return 0;
}
