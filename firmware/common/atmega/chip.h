/* What both boards need of the ATmega328P: the serial port, the watchdog and one PWM output. */
#pragma once
#include <stdint.h>

/* Call first: after a watchdog reset the watchdog is still running, with only 15 ms to go. */
void chip_start(void);

/* Hands one received byte to the server, or sleeps until the next interrupt if there is none. */
void chip_serve(void);

/* The duty cycle of D6, in 255ths. */
void chip_set_pwm(uint8_t duty);
