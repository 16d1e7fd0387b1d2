/* Two interrupts share timer 2. The short one runs at 16 kHz, plays a millisecond's steps and reads
 * the counter. The long one, which the short one may interrupt, plans the next millisecond. */
#include "clock.h"

#include <avr/interrupt.h>
#include <util/delay.h>

#include "io.h"
#include "pd.h"
#include "pins.h"

#define READINGS 32
#define BARRIER() __asm__ volatile("" ::: "memory")

volatile bool clock_ran;

static uint8_t tick;
static struct segment playing[AXES];
static volatile struct segment planned[AXES];
static volatile bool plan_ready, locked;
/* The pulse counter at each half millisecond; the indices run freely. */
static volatile uint16_t readings[READINGS];
static volatile uint8_t readings_in;
static uint8_t readings_out;

static inline __attribute__((always_inline)) bool step_is_due(struct segment *segment) {
  segment->phase += segment->stride;
  return segment->phase < segment->stride;
}

static inline __attribute__((always_inline)) void take_plan(uint8_t axis) {
  playing[axis].phase = planned[axis].phase;
  playing[axis].stride = plan_ready ? planned[axis].stride : 0;
}

ISR(TIMER2_COMPA_vect) {
  /* First, so that the gate's edges do not depend on whether a step is due. */
  if (++tick % (TICKS_PER_MS / 2) == 0) readings[readings_in++ % READINGS] = TCNT1;

  bool stepped = false;
  if (step_is_due(&playing[0])) {
    pin_high(PIN_RA_STEP);
    stepped = true;
  }
  if (step_is_due(&playing[1])) {
    pin_high(PIN_DEC_STEP);
    stepped = true;
  }
  if (stepped) {
    _delay_us(STEP_PULSE_US);
    pin_low(PIN_RA_STEP);
    pin_low(PIN_DEC_STEP);
  }

  if (tick % TICKS_PER_MS == 0) {
    take_plan(0);
    take_plan(1);
    plan_ready = false;
    /* DIR changes here, most of a tick before the first step that needs it. */
    if (playing[0].stride) pin_set(PIN_RA_DIR, planned[0].up);
    if (playing[1].stride) pin_set(PIN_DEC_DIR, planned[1].up);
    TIMSK2 = _BV(OCIE2A) | _BV(OCIE2B);
  }
}

static uint16_t next_pulses(void) {
  static uint16_t before;
  uint16_t reading = readings[readings_out++ % READINGS];
  uint16_t pulses = reading - before;
  before = reading;
  return pulses;
}

ISR(TIMER2_COMPB_vect) {
  if (locked) return; /* still enabled, so it tries again a tick later */
  locked = true;
  TIMSK2 = _BV(OCIE2A);
  sei();
  while ((uint8_t)(readings_in - readings_out) >= 2) {
    struct pd_inputs inputs;
    io_read(&inputs);
    inputs.pulses[0] = next_pulses();
    inputs.pulses[1] = next_pulses();
    pd_millisecond(&inputs);
    io_write(&pd);
  }
  if (!plan_ready) {
    for (uint8_t i = 0; i < AXES; i++) planned[i] = axis_take_segment(&pd.axes[i]);
    plan_ready = true;
  }
  clock_ran = true;
  cli();
  locked = false;
}

void pd_lock(void) {
  locked = true;
  BARRIER();
}

void pd_unlock(void) {
  BARRIER();
  locked = false;
}

void clock_start(void) {
  TCCR1A = 0;
  TCCR1B = _BV(CS12) | _BV(CS11) | _BV(CS10); /* counts rising edges of PIN_PULSES */
  TCCR2A = _BV(WGM21);
  TCCR2B = _BV(CS21);
  OCR2A = OCR2B = F_CPU / 8 / 1000 / TICKS_PER_MS - 1;
  TIMSK2 = _BV(OCIE2A);
}
