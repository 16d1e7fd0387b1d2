#include "io.h"

#include "atmega/chip.h"
#include "pins.h"

_Static_assert(PIN_PULSES == D(5) && PIN_HV_SET == D(6), "the timers fix these pins");
_Static_assert(PIN_HV_MONITOR >= A(0), "the monitor needs an analogue pin");

#define CONVERT_PIN (_BV(REFS0) | PIN_BIT(PIN_HV_MONITOR))
#define CONVERT_BANDGAP (_BV(REFS0) | _BV(MUX3) | _BV(MUX2) | _BV(MUX1))

void io_start(void) {
  pin_drive(PIN_HV_ENABLE);
  pin_drive(PIN_RA_STEP);
  pin_drive(PIN_RA_DIR);
  pin_drive(PIN_DEC_STEP);
  pin_drive(PIN_DEC_DIR);
  pin_drive(PIN_WHEEL_STEP);
  pin_drive(PIN_LAMP);

  pin_pull_up(PIN_RA_LIMIT_LOW);
  pin_pull_up(PIN_RA_LIMIT_HIGH);
  pin_pull_up(PIN_DEC_LIMIT_LOW);
  pin_pull_up(PIN_DEC_LIMIT_HIGH);
  pin_pull_up(PIN_RA_HOME);
  pin_pull_up(PIN_DEC_HOME);
  pin_pull_up(PIN_PULSES);
  pin_pull_up(PIN_OVERLOAD);
  pin_pull_up(PIN_WHEEL_HOME);

  ADMUX = CONVERT_PIN;
  ADCSRA = _BV(ADEN) | _BV(ADSC) | _BV(ADPS2) | _BV(ADPS1) | _BV(ADPS0);
}

void io_read(struct pd_inputs *inputs) {
  inputs->open_switches[0] = (pin_is_high(PIN_RA_LIMIT_LOW) ? SWITCH_LOW : 0) |
                             (pin_is_high(PIN_RA_LIMIT_HIGH) ? SWITCH_HIGH : 0);
  inputs->open_switches[1] = (pin_is_high(PIN_DEC_LIMIT_LOW) ? SWITCH_LOW : 0) |
                             (pin_is_high(PIN_DEC_LIMIT_HIGH) ? SWITCH_HIGH : 0);
  inputs->past_home[0] = !pin_is_high(PIN_RA_HOME);
  inputs->past_home[1] = !pin_is_high(PIN_DEC_HOME);
  inputs->overload = !pin_is_high(PIN_OVERLOAD);
  inputs->wheel_home = !pin_is_high(PIN_WHEEL_HOME);
  inputs->monitor = ADC;
  ADCSRA |= _BV(ADSC);
}

void io_write(const struct pd *state) {
  pin_set(PIN_HV_ENABLE, state->supply.on);
  pin_set(PIN_LAMP, state->supply.on);
  chip_set_pwm(state->supply.duty);
  pin_set(PIN_WHEEL_STEP, state->wheel.step);
  ADMUX = monitor_wants_bandgap(&state->supply.monitor) ? CONVERT_BANDGAP : CONVERT_PIN;
}
