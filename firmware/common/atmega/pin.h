/* Pins are named as on an Uno or a Nano: D(2) to D(13) and A(0) to A(5). */
#pragma once

#define D(n) (n)
#define A(n) (14 + (n))

#define PIN_BIT(pin) ((pin) < 8 ? (pin) : (pin) < 14 ? (pin) - 8 : (pin) - 14)
/* The address of the pin's PINx register; DDRx and PORTx follow it. */
#define PIN_ADDRESS(pin) ((pin) < 8 ? 0x29 : (pin) < 14 ? 0x23 : 0x26)

#ifdef __AVR__
#include <avr/io.h>

/* With a constant pin each of these is one instruction, so no interrupt can split it. */
#define PIN_REGISTER(pin, n) _SFR_MEM8(PIN_ADDRESS(pin) + (n))
#define pin_is_high(pin) ((PIN_REGISTER(pin, 0) & _BV(PIN_BIT(pin))) != 0)
#define pin_drive(pin) (PIN_REGISTER(pin, 1) |= _BV(PIN_BIT(pin)))
#define pin_release(pin) (PIN_REGISTER(pin, 1) &= ~_BV(PIN_BIT(pin)))
#define pin_high(pin) (PIN_REGISTER(pin, 2) |= _BV(PIN_BIT(pin)))
#define pin_low(pin) (PIN_REGISTER(pin, 2) &= ~_BV(PIN_BIT(pin)))
#define pin_pull_up(pin) pin_high(pin)
#define pin_set(pin, high) \
  do {                     \
    if (high) {            \
      pin_high(pin);       \
    } else {               \
      pin_low(pin);        \
    }                      \
  } while (0)
#endif
