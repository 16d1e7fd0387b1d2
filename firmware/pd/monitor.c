#include "monitor.h"

/* Each cycle reads the pin for one period of 50 Hz mains, whose hum then cancels, and then the
 * bandgap. The converter's input settles slowly, so the readings after each change are dropped. */
#define PIN_MS 20
#define BANDGAP_FROM_MS 23
#define BANDGAP_MS 4
#define CYCLE_MS 30
/* What the bandgap would give on a 7.5 V supply, which no chip survives. */
#define LEAST_BANDGAP_SUM (150 * BANDGAP_MS)

/* Wide enough for an uncalibrated bandgap, which may be a tenth out. */
#define MARGIN_VOLTS 120
#define RISE_VOLTS 60
#define RISE_MS 500
#define FALL_VOLTS 5
#define FALL_MS 10000

void monitor_reset(struct monitor *monitor, int16_t full_scale) {
  *monitor = (struct monitor){.full_scale = full_scale};
}

void monitor_calibrate(struct monitor *monitor, int16_t full_scale, bool watching) {
  monitor->full_scale = full_scale;
  monitor->uses_bandgap = true;
  monitor->watching = watching;
  /* A supply may still be discharging from before a reset, so the first reading is not a rise. */
  monitor->lowest = INT16_MAX;
}

bool monitor_wants_bandgap(const struct monitor *monitor) {
  return monitor->ms >= PIN_MS && monitor->ms < BANDGAP_FROM_MS + BANDGAP_MS;
}

bool monitor_exceeds(const struct monitor *monitor, int16_t asked) {
  return monitor->watching && monitor->volts > asked + MARGIN_VOLTS;
}

static int16_t volts_of(const struct monitor *monitor) {
  uint32_t scaled = (uint32_t)monitor->pin_sum * (uint16_t)monitor->full_scale;
  uint32_t divisor = 1023UL * PIN_MS;
  if (monitor->uses_bandgap) {
    /* The bandgap's 1.1 V is 11/50 of the full scale's 5 V. */
    scaled *= 11;
    divisor = (uint32_t)(monitor->bandgap_sum < LEAST_BANDGAP_SUM ? LEAST_BANDGAP_SUM : monitor->bandgap_sum) *
              (50 * PIN_MS / BANDGAP_MS);
  }
  return (int16_t)((scaled + divisor / 2) / divisor);
}

/* Too high a voltage is forgiven for as long as it keeps falling. */
static bool disobeys(struct monitor *monitor, int16_t asked) {
  if (!monitor_exceeds(monitor, asked) || monitor->volts <= monitor->lowest - FALL_VOLTS) {
    monitor->lowest = monitor->volts;
    monitor->steady_ms = monitor->risen_ms = 0;
    return false;
  }
  if (monitor->steady_ms < FALL_MS) monitor->steady_ms += CYCLE_MS;
  if (monitor->volts <= monitor->lowest + RISE_VOLTS) {
    monitor->risen_ms = 0;
  } else if (monitor->risen_ms < RISE_MS) {
    monitor->risen_ms += CYCLE_MS;
  }
  return monitor->steady_ms >= FALL_MS || monitor->risen_ms >= RISE_MS;
}

bool monitor_millisecond(struct monitor *monitor, uint16_t reading, int16_t asked) {
  if (monitor->ms < PIN_MS) {
    monitor->pin_sum += reading;
  } else if (monitor->ms >= BANDGAP_FROM_MS && monitor_wants_bandgap(monitor)) {
    monitor->bandgap_sum += reading;
  }
  if (++monitor->ms < CYCLE_MS) return false;
  monitor->volts = volts_of(monitor);
  monitor->pin_sum = monitor->bandgap_sum = monitor->ms = 0;
  return disobeys(monitor, asked);
}
