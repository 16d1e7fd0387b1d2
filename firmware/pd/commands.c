/* The PD board's commands; docs/developers/board-protocol.md describes their frames.
 * Axis 0 is right ascension and axis 1 declination, and positive steps set the DIR pin high.
 * All times and rates are by the board's own clock. */
#include <string.h>

#include "pd.h"
#include "send.h"

#define RATE_MAX (400 * MICRO)

#define COMMAND(name)                                             \
  static enum outcome name(const int32_t *arg __attribute__((unused)), \
                           struct reply *reply __attribute__((unused)))
/* Runs the statement that follows with the millisecond interrupt held off. */
#define LOCKED for (bool held = (pd_lock(), true); held; pd_unlock(), held = false)

static bool is_axis(int32_t axis) { return within(axis, 0, AXES - 1); }
static bool is_rate(int32_t rate) { return within(rate, -RATE_MAX, RATE_MAX); }
static bool is_full_scale(int32_t volts) { return within(volts, FULL_SCALE_MIN, FULL_SCALE_MAX); }

/* AXCFG axis speed accel min max: the top speed in steps/s, the acceleration in steps/s^2 and the
 * soft limits. After a reset they are 400, 4800 and none. A ramp may last 1.5 s, so that a move can
 * stop within 2 s of the host's last frame; that leaves the host 0.4 s between frames. A running
 * move keeps the greater of the old and new accelerations. */
COMMAND(configure_axis) {
  int32_t speed = arg[1], accel = arg[2], low = arg[3], high = arg[4];
  if (!is_axis(arg[0]) || !within(speed, 1, 8000) || !within(accel, 1, 50000)) return ARGS;
  if (2 * speed > 3 * accel || low > high) return ARGS;
  LOCKED axis_configure(&pd.axes[arg[0]], speed, accel, low, high);
  return OK;
}

/* SETPO position0 position1: also zeroes the offsets. */
COMMAND(set_positions) {
  bool still = false;
  LOCKED {
    still = axis_is_still(&pd.axes[0]) && axis_is_still(&pd.axes[1]);
    for (uint8_t i = 0; still && i < AXES; i++) axis_set_position(&pd.axes[i], arg[i]);
  }
  return still ? OK : BUSY;
}

/* TRACK rate0 rate1: in millionths of a step a second. */
COMMAND(track) {
  if (!is_rate(arg[0]) || !is_rate(arg[1])) return ARGS;
  LOCKED for (uint8_t i = 0; i < AXES; i++) axis_track(&pd.axes[i], arg[i]);
  return OK;
}

/* MOVTO offset0 speed0 offset1 speed1: ramps each offset to so many steps, taking over smoothly
 * from a running move. Speeds are in thousandths of a step a second, and are cut to the top speed;
 * 0 leaves that axis alone. */
COMMAND(move) {
  if (arg[1] < 0 || arg[3] < 0) return ARGS;
  LOCKED {
    pd.move_cut = false;
    for (uint8_t i = 0; i < AXES; i++) {
      if (arg[2 * i + 1] > 0) axis_move(&pd.axes[i], arg[2 * i], arg[2 * i + 1]);
    }
  }
  return OK;
}

/* HALTM axes: brakes moves and ends guide pulses, while tracking goes on. Bit n is axis n. */
COMMAND(halt) {
  if (!within(arg[0], 0, 3)) return ARGS;
  LOCKED for (uint8_t i = 0; i < AXES; i++) {
    if (arg[0] & (1 << i)) {
      axis_brake(&pd.axes[i]);
      pd.axes[i].guide_ms = 0;
    }
  }
  return OK;
}

/* GUIDE axis rate milliseconds: adds a rate, as for TRACK, in place of that axis's pulse. */
COMMAND(guide) {
  if (!is_axis(arg[0]) || !is_rate(arg[1]) || !within(arg[2], 0, 60000)) return ARGS;
  LOCKED axis_guide(&pd.axes[arg[0]], arg[1], (uint16_t)arg[2]);
  return OK;
}

/* Where there are two, the first is for axis 0.
 *   1, 2          moving
 *   4, 8          guiding
 *   16, 32        stopped by a soft limit, until the next TRACK, AXCFG or MOVTO of that axis
 *   64, 128       a limit switch is open
 *   256           the voltage is on
 *   512           tripped by too much light, until HVCLR
 *   1024          the wheel is turning
 *   2048          the wheel has jammed, until the next FILTR
 *   4096          a silent host cut a move short, until the next MOVTO
 *   8192          a silent host cut the voltage, until the next HVSET
 *   16384         tripped by a voltage that was not asked for, until HVCLR
 *   32768, 65536  the home sensor shows the side that positive steps lead to */
static int32_t flags_of(const struct pd *now) {
  int32_t flags = now->supply.on << 8 | now->supply.tripped << 9 | now->wheel.turning << 10 |
                  now->wheel.jammed << 11 | now->move_cut << 12 | now->voltage_cut << 13 |
                  now->supply.unasked << 14;
  for (uint8_t i = 0; i < AXES; i++) {
    const struct axis *axis = &now->axes[i];
    flags |= ((axis->move != RESTING) | (axis->guide_ms > 0) << 2 | axis->at_limit << 4 |
              (now->switches[i] != 0) << 6)
             << i;
    if (now->homes[i].past) flags |= 32768L << i;
  }
  return flags;
}

/* STATE gives the session's token and the milliseconds since the reset, from which the host
 * measures the clock's error. Then, for each axis, come its position, the thousandths of a step by
 * which the ideal motion is ahead of it, and its offset. Last are the flags, the voltage that the
 * ramp has reached, the measured voltage, and the filter slot (0 while turning or unknown). */
COMMAND(state) {
  /* A copy, because the 64-bit divisions are too slow to do under the lock. */
  struct pd now;
  LOCKED now = pd;
  reply_add(reply, server_token());
  reply_add(reply, (int32_t)(now.ms & INT32_MAX));
  for (uint8_t i = 0; i < AXES; i++) {
    int32_t ahead;
    reply_add(reply, place_nearest_step(&now.axes[i].place, &ahead));
    reply_add(reply, ahead / 1000);
    reply_add(reply, place_nearest_step(&now.axes[i].offset, &ahead));
  }
  reply_add(reply, flags_of(&now));
  reply_add(reply, now.supply.volts);
  reply_add(reply, now.supply.monitor.volts);
  reply_add(reply, wheel_slot(&now.wheel));
  return OK;
}

/* EDGES gives the position at which each home sensor last changed, or 0 if it has not since the
 * reset. Release 0.1 lacks it. */
COMMAND(edges) {
  for (uint8_t i = 0; i < AXES; i++) {
    union place edge;
    int32_t ahead;
    LOCKED edge = pd.homes[i].edge;
    reply_add(reply, place_nearest_step(&edge, &ahead));
  }
  return OK;
}

/* COUNT gate milliseconds: opens the counter, in place of any open gate. The gate is a label. */
COMMAND(count) {
  if (!within(arg[0], 1, 255) || !within(arg[1], 1, 600000)) return ARGS;
  LOCKED counter_open(&pd.counter, (uint8_t)arg[0], 2 * (uint32_t)arg[1]);
  return OK;
}

/* TALLY gives gate, state and count. States 0 to 3 are none yet, counting, done and overflowed. */
COMMAND(tally) {
  LOCKED {
    reply_add(reply, pd.counter.gate);
    reply_add(reply, pd.counter.state);
    reply_add(reply, pd.counter.count > COUNT_MAX ? COUNT_MAX : pd.counter.count);
  }
  return OK;
}

/* FILTR slot: does nothing if the wheel is at that slot, or on its way there. */
COMMAND(filter) {
  if (!within(arg[0], 1, WHEEL_SLOTS)) return ARGS;
  LOCKED wheel_turn_to(&pd.wheel, (uint8_t)arg[0]);
  return OK;
}

/* HVCFG ceiling ramp trip: in volts, volts a second and counts a second. After a reset they are
 * 1250, 100 and 2000000. A set-point above the new ceiling is lowered to it. */
COMMAND(configure_supply) {
  if (!within(arg[0], 0, VOLTS_MAX) || !within(arg[1], 1, 1000)) return ARGS;
  if (!within(arg[2], 1000, 5000000)) return ARGS;
  LOCKED supply_configure(&pd.supply, (int16_t)arg[0], (int16_t)arg[1], arg[2]);
  return OK;
}

/* HVCAL set monitor watch: switches off, and gives the supply's output with the PWM always high and
 * with 5 V on the monitor pin. With watch 1 the board latches off on a voltage that was not asked
 * for. After a reset they are 1250, 1250 and 0. Release 0.1 lacks it. */
COMMAND(calibrate_supply) {
  if (!is_full_scale(arg[0]) || !is_full_scale(arg[1]) || !within(arg[2], 0, 1)) return ARGS;
  LOCKED supply_calibrate(&pd.supply, (int16_t)arg[0], (int16_t)arg[1], arg[2]);
  return OK;
}

/* HVSET volts: 0 switches off at once; any other switches on and ramps. */
COMMAND(set_voltage) {
  if (arg[0] != 0 && server_token() == 0) return RESET;
  if (!within(arg[0], 0, pd.supply.ceiling) || arg[0] > pd.supply.full_scale) return ARGS;
  bool refused = true;
  LOCKED {
    refused = arg[0] != 0 && (pd.supply.tripped || pd.supply.unasked);
    if (!refused) {
      supply_set(&pd.supply, (int16_t)arg[0]);
      pd.voltage_cut = false;
    }
  }
  return refused ? TRIPPED : OK;
}

/* HVCLR: clears both latches, and leaves the voltage off. */
COMMAND(clear_trip) {
  bool cleared = false;
  LOCKED cleared = supply_clear_latches(&pd.supply);
  return cleared ? OK : TRIPPED;
}

static const ROM struct command commands[] = {
    {"AXCFG", 5, IN_SESSION, configure_axis},
    {"SETPO", 2, IN_SESSION, set_positions},
    {"TRACK", 2, IN_SESSION, track},
    {"MOVTO", 4, IN_SESSION, move},
    {"HALTM", 1, ALWAYS, halt},
    {"GUIDE", 3, IN_SESSION, guide},
    {"STATE", 0, ALWAYS, state},
    {"EDGES", 0, IN_SESSION, edges},
    {"COUNT", 2, IN_SESSION, count},
    {"TALLY", 0, ALWAYS, tally},
    {"FILTR", 1, IN_SESSION, filter},
    {"HVCFG", 3, IN_SESSION, configure_supply},
    {"HVCAL", 3, IN_SESSION, calibrate_supply},
    {"HVSET", 1, ALWAYS, set_voltage},
    {"HVCLR", 0, IN_SESSION, clear_trip},
};

/* The number in "0nnnn" or "+nnnn"; otherwise 0. */
static uint16_t published_ticks(const char *text) {
  if (strlen(text) != 5 || (*text != '0' && *text != '+')) return 0;
  uint16_t ticks = 0;
  while (*++text) {
    if (!is_digit(*text)) return 0;
    ticks = (uint16_t)(ticks * 10 + *text - '0');
  }
  return ticks;
}

/* INTDU opens gate 0 for so many ticks of 1/400 s, and CREGI gives the count so far, in which
 * 16777216 means overflow. Only their names and one exchange each are published, so these meanings
 * are inferred. */
static bool published(const char *body) {
  if (strncmp(body, "INTDU", NAME_LENGTH) == 0) {
    uint16_t ticks = published_ticks(body + NAME_LENGTH);
    if (ticks > 0) LOCKED counter_open(&pd.counter, 0, 5 * (uint32_t)ticks);
    send_published(ticks > 0 ? "OK:INTDU" : "ERROR:INTDU bad duration");
    return true;
  }
  if (strcmp(body, "CREGI") == 0) {
    int32_t so_far = 0;
    LOCKED so_far = pd.counter.count;
    send_start("OK:CREGI");
    send_digits((uint32_t)so_far, 8);
    send_end_published();
    return true;
  }
  return false;
}

static void heard(void) { LOCKED pd.silent_ms = 0; }

const struct board pd_board = {"PD", commands, sizeof commands / sizeof *commands, published, heard};
