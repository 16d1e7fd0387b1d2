#include "pd.h"

#define SILENT_STOP_MS 1900
#define SILENT_VOLTAGE_MS 20000

struct pd pd;

void pd_reset(void) {
  pd = (struct pd){.ms = 0};
  for (uint8_t i = 0; i < AXES; i++) axis_reset(&pd.axes[i]);
  supply_reset(&pd.supply);
}

static void watch_host(void) {
  if (pd.silent_ms < SILENT_VOLTAGE_MS) {
    pd.silent_ms++;
  } else if (pd.supply.on) {
    supply_set(&pd.supply, 0);
    pd.voltage_cut = true;
  }
  for (uint8_t i = 0; i < AXES; i++) {
    if (axis_must_brake(&pd.axes[i], SILENT_STOP_MS - (int16_t)pd.silent_ms)) {
      axis_brake(&pd.axes[i]);
      pd.move_cut = true;
    }
  }
}

void pd_millisecond(const struct pd_inputs *inputs) {
  pd.ms++;
  watch_host();
  for (uint8_t i = 0; i < AXES; i++) {
    /* Twice running, so that one spike on a long wire does not end a night's tracking. */
    pd.switches[i] = inputs->open_switches[i] & pd.switches_seen[i];
    pd.switches_seen[i] = inputs->open_switches[i];
    home_millisecond(&pd.homes[i], inputs->past_home[i], &pd.axes[i].place);
    axis_millisecond(&pd.axes[i], pd.switches[i]);
  }
  counter_half_millisecond(&pd.counter, inputs->pulses[0]);
  counter_half_millisecond(&pd.counter, inputs->pulses[1]);
  supply_millisecond(&pd.supply, inputs->pulses[0] + inputs->pulses[1], inputs->overload,
                     inputs->monitor);
  wheel_millisecond(&pd.wheel, inputs->wheel_home);
}
