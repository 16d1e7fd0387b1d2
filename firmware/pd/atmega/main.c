#include <avr/interrupt.h>
#include <avr/wdt.h>

#include "atmega/chip.h"
#include "clock.h"
#include "io.h"

int main(void) {
  chip_start();
  io_start();
  pd_reset();
  clock_start();
  sei();
  server_start(&pd_board);
  for (;;) {
    chip_serve();
    /* The watchdog is fed only while both this loop and the interrupts are alive. */
    if (clock_ran) {
      clock_ran = false;
      wdt_reset();
    }
  }
}
