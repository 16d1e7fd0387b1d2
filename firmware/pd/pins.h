/* How the PD board is wired. docs/hardware.md has the circuit of each pin. */
#pragma once
#include "atmega/pin.h"

#define PIN_RA_STEP D(2)
#define PIN_RA_DIR D(3)
#define PIN_DEC_STEP D(4)
#define PIN_DEC_DIR D(7)
#define STEP_PULSE_US 5

/* Closed to ground when clear, so that a broken wire stops the axis. HIGH is the end that the axis
 * reaches with DIR high. */
#define PIN_RA_LIMIT_LOW D(8)
#define PIN_RA_LIMIT_HIGH D(9)
#define PIN_DEC_LIMIT_LOW D(10)
#define PIN_DEC_LIMIT_HIGH D(11)

/* Optional. Low all the way from the axis's home to the end that it reaches with DIR high. */
#define PIN_RA_HOME A(4)
#define PIN_DEC_HOME A(5)

#define PIN_PULSES D(5) /* cannot move: the clock input of timer 1 */

#define PIN_HV_ENABLE D(12)
#define PIN_HV_SET D(6)     /* cannot move: the PWM output of timer 0 */
#define PIN_HV_MONITOR A(0) /* must be an analogue pin */
#define PIN_OVERLOAD A(3)   /* low for too much light */
/* The supply's output with PIN_HV_SET always high, and with 5 V on PIN_HV_MONITOR, until the host
 * sends its own figures with HVCAL. */
#define HV_SET_FULL_SCALE 1250
#define HV_MONITOR_FULL_SCALE 1250

#define PIN_WHEEL_STEP A(1)
#define PIN_WHEEL_HOME A(2) /* goes low as slot 1 arrives */
#define WHEEL_STEPS_PER_TURN 800

/* The bootloader flashes this pin, so it must drive nothing but the lamp. */
#define PIN_LAMP D(13)
