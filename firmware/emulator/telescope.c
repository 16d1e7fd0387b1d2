#include "telescope.h"

#include <limits.h>
#include <math.h>

#include "pd/pins.h"

#define SET_POINT_FILTER_MS 50.0
#define HOME_WIDTH (WHEEL_STEPS_PER_TURN / 50)

struct telescope telescope;

static void keep_least(uint64_t *least, uint64_t value) {
  if (value < *least) *least = value;
}

static void follow(struct drive *drive, int step_pin, int dir_pin) {
  uint64_t now = chip_cycle();
  bool step = chip_output(step_pin) == HIGH, up = chip_output(dir_pin) == HIGH;
  if (up != drive->up) drive->last_turn = now;
  if (step && !drive->step) {
    if (drive->pulses++ > 0) keep_least(&drive->shortest_gap, now - drive->last_step);
    keep_least(&drive->shortest_setup, now - drive->last_turn);
    drive->last_step = now;
    drive->position += up ? 1 : -1;
    if (drive->position < drive->lowest) drive->lowest = drive->position;
    if (drive->position > drive->highest) drive->highest = drive->position;
  } else if (!step && drive->step) {
    keep_least(&drive->shortest_pulse, now - drive->last_step);
  }
  drive->step = step;
  drive->up = up;
}

static void outputs_changed(void) {
  follow(&telescope.drives[0], PIN_RA_STEP, PIN_RA_DIR);
  follow(&telescope.drives[1], PIN_DEC_STEP, PIN_DEC_DIR);

  bool step = chip_output(PIN_WHEEL_STEP) == HIGH;
  if (step && !telescope.wheel_step && !telescope.wheel_jammed) {
    telescope.wheel_place = (telescope.wheel_place + 1) % WHEEL_STEPS_PER_TURN;
  }
  telescope.wheel_step = step;

  bool enabled = chip_output(PIN_HV_ENABLE) == HIGH;
  if (telescope.supply_enabled && !enabled) telescope.supply_cut_at = chip_cycle();
  telescope.supply_enabled = enabled;
}

static enum level grounded_if(bool closed) { return closed ? LOW : OPEN; }

static enum level input(int pin) {
  const struct drive *ra = &telescope.drives[0], *dec = &telescope.drives[1];
  switch (pin) {
    case PIN_RA_LIMIT_LOW: return grounded_if(ra->position > ra->low_switch);
    case PIN_RA_LIMIT_HIGH: return grounded_if(ra->position < ra->high_switch);
    case PIN_DEC_LIMIT_LOW: return grounded_if(dec->position > dec->low_switch);
    case PIN_DEC_LIMIT_HIGH: return grounded_if(dec->position < dec->high_switch);
    case PIN_RA_HOME: return grounded_if(ra->position >= ra->home);
    case PIN_DEC_HOME: return grounded_if(dec->position >= dec->home);
    case PIN_WHEEL_HOME: return grounded_if(!telescope.bare && telescope.wheel_place < HOME_WIDTH);
    case PIN_OVERLOAD: return grounded_if(telescope.overload);
    default: return OPEN;
  }
}

double telescope_volts(void) {
  double elapsed = chip_ms() - telescope.volts_at_ms;
  telescope.volts_at_ms += elapsed;
  telescope.control += (chip_pwm() - telescope.control) * (1 - exp(-elapsed / SET_POINT_FILTER_MS));
  double driven = telescope.supply_enabled && !telescope.bare ? telescope.control * telescope.full_scale : 0;
  double left = telescope.discharge_ms > 0 ? telescope.volts * exp(-elapsed / telescope.discharge_ms) : 0;
  return telescope.volts = fmax(fmax(driven, left), telescope.stuck_volts);
}

static int millivolts(int pin) {
  if (pin != PIN_HV_MONITOR) return 0;
  /* A floating input wanders over the whole range. */
  if (telescope.bare) return (int)(chip_cycle() / 97 % 5000);
  return (int)lround(telescope_volts() * 5000 / telescope.full_scale);
}

int telescope_filter(void) {
  double slots = telescope.wheel_place * 6.0 / WHEEL_STEPS_PER_TURN;
  return fabs(slots - round(slots)) < 0.01 ? (int)lround(slots) % 6 + 1 : 0;
}

void telescope_start(const char *hex_file) {
  static const struct wiring wiring = {outputs_changed, input, millivolts};
  const struct drive drive = {.low_switch = LONG_MIN, .high_switch = LONG_MAX, .home = LONG_MAX,
                              .shortest_pulse = UINT64_MAX, .shortest_gap = UINT64_MAX,
                              .shortest_setup = UINT64_MAX};
  telescope = (struct telescope){.drives = {drive, drive}, .wheel_place = WHEEL_STEPS_PER_TURN * 3 / 5,
                                 .full_scale = HV_SET_FULL_SCALE};
  chip_load(hex_file, &wiring);
}
