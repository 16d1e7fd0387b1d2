#include "supply.h"

#include "pins.h"

/* A rise too late in one window shows in the next, so the cut comes within two. */
#define WINDOW_MS 20

_Static_assert(HV_SET_FULL_SCALE >= FULL_SCALE_MIN && HV_SET_FULL_SCALE <= FULL_SCALE_MAX &&
                   HV_MONITOR_FULL_SCALE >= FULL_SCALE_MIN && HV_MONITOR_FULL_SCALE <= FULL_SCALE_MAX,
               "a full scale is from 500 to 5000 V");

static void scale_set_point(struct supply *supply, int16_t full_scale) {
  supply->full_scale = full_scale;
  supply->duty_per_volt = (255UL << 16) / (uint16_t)full_scale;
}

void supply_reset(struct supply *supply) {
  *supply = (struct supply){.on = false};
  supply_configure(supply, VOLTS_MAX, 100, 2000000);
  scale_set_point(supply, HV_SET_FULL_SCALE);
  monitor_reset(&supply->monitor, HV_MONITOR_FULL_SCALE);
}

void supply_calibrate(struct supply *supply, int16_t set_scale, int16_t monitor_scale, bool watching) {
  supply_set(supply, 0);
  scale_set_point(supply, set_scale);
  monitor_calibrate(&supply->monitor, monitor_scale, watching);
}

void supply_configure(struct supply *supply, int16_t ceiling, int16_t ramp, int32_t trip_rate) {
  supply->ceiling = ceiling;
  supply->ramp = ramp;
  supply->window_limit = (trip_rate * WINDOW_MS + 999) / 1000;
  if (supply->set_point > ceiling) supply_set(supply, ceiling);
}

void supply_set(struct supply *supply, int16_t volts) {
  supply->set_point = volts;
  supply->on = volts > 0;
  if (!supply->on) supply->volts = supply->millivolts = supply->duty = 0;
}

bool supply_clear_latches(struct supply *supply) {
  if (supply->unasked && monitor_exceeds(&supply->monitor, 0)) return false;
  supply->tripped = supply->unasked = false;
  return true;
}

static void follow_ramp(struct supply *supply) {
  if (supply->volts == supply->set_point) {
    supply->millivolts = 0;
  } else if ((supply->millivolts += supply->ramp) >= 1000) {
    supply->millivolts -= 1000;
    supply->volts += supply->volts < supply->set_point ? 1 : -1;
  }
  /* A PWM level is about 5 V. Carrying the remainder makes the filtered mean exact. */
  uint32_t level = (uint16_t)supply->volts * supply->duty_per_volt + supply->dither;
  supply->duty = (uint8_t)(level >> 16);
  supply->dither = (uint16_t)level;
}

void supply_millisecond(struct supply *supply, uint16_t pulses, bool overload, uint16_t reading) {
  supply->window_pulses += pulses;
  if (overload || supply->window_pulses > supply->window_limit) {
    supply->tripped = true;
    supply_set(supply, 0);
  }
  if (++supply->window_ms == WINDOW_MS) supply->window_pulses = supply->window_ms = 0;

  /* Some supplies start at a few hundred volts, so a rising ramp is allowed its whole set-point. */
  int16_t asked = supply->volts > supply->set_point ? supply->volts : supply->set_point;
  if (monitor_millisecond(&supply->monitor, reading, asked)) {
    supply->unasked = true;
    supply_set(supply, 0);
  }
  if (supply->on) follow_ramp(supply);
}
