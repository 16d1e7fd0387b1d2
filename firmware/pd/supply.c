#include "supply.h"

#include "pins.h"

/* A rise too late in one window shows in the next, so the cut comes within two. One window is also
 * a cycle of 50 Hz mains, whose hum then leaves the read-back. */
#define WINDOW_MS 20

_Static_assert(HV_SET_FULL_SCALE >= VOLTS_MAX, "the supply must reach the highest set-point");

void supply_reset(struct supply *supply) {
  *supply = (struct supply){.on = false};
  supply_configure(supply, VOLTS_MAX, 100, 2000000);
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

static void follow_ramp(struct supply *supply) {
  if (supply->volts == supply->set_point) {
    supply->millivolts = 0;
  } else if ((supply->millivolts += supply->ramp) >= 1000) {
    supply->millivolts -= 1000;
    supply->volts += supply->volts < supply->set_point ? 1 : -1;
  }
  /* A PWM level is about 5 V. Carrying the remainder makes the filtered mean exact. */
  uint16_t fifths = (uint16_t)supply->volts * (255 / 5) + supply->dither;
  supply->duty = (uint8_t)(fifths / (HV_SET_FULL_SCALE / 5));
  supply->dither = fifths % (HV_SET_FULL_SCALE / 5);
}

void supply_millisecond(struct supply *supply, uint16_t pulses, bool overload, uint16_t monitor) {
  supply->window_pulses += pulses;
  if (overload || supply->window_pulses > supply->window_limit) {
    supply->tripped = true;
    supply_set(supply, 0);
  }
  if (supply->on) follow_ramp(supply);

  supply->monitor_sum += monitor;
  if (++supply->window_ms == WINDOW_MS) {
    const uint32_t full = 1023UL * WINDOW_MS;
    supply->measured = (int16_t)(((uint32_t)supply->monitor_sum * HV_MONITOR_FULL_SCALE + full / 2) / full);
    supply->window_pulses = supply->monitor_sum = supply->window_ms = 0;
  }
}
