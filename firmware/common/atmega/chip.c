#include "chip.h"

#include <avr/interrupt.h>
#include <avr/sleep.h>
#include <avr/wdt.h>

#include "pin.h"
#include "send.h"
#include "server.h"

#define BAUD 115200
#define BAUD_TOL 3 /* 16 MHz gives 117647, as on every Uno */
#include <util/setbaud.h>

#define RING_SIZE 128

/* The indices run freely, so their difference is the number of bytes held. */
static volatile struct {
  uint8_t in, out;
  uint8_t bytes[RING_SIZE];
} received, sending;

ISR(USART_RX_vect) {
  uint8_t byte = UDR0;
  uint8_t in = received.in;
  if ((uint8_t)(in - received.out) < RING_SIZE) {
    received.bytes[in % RING_SIZE] = byte;
    received.in = in + 1;
  }
}

ISR(USART_UDRE_vect) {
  uint8_t out = sending.out;
  if (out == sending.in) {
    UCSR0B &= ~_BV(UDRIE0);
  } else {
    UDR0 = sending.bytes[out % RING_SIZE];
    sending.out = out + 1;
  }
}

void serial_put(char c) {
  while ((uint8_t)(sending.in - sending.out) == RING_SIZE) sleep_cpu();
  sending.bytes[sending.in % RING_SIZE] = (uint8_t)c;
  sending.in++;
  UCSR0B |= _BV(UDRIE0);
}

void chip_start(void) {
  MCUSR = 0;
  wdt_enable(WDTO_250MS);
  wdt_reset();

  UCSR0A = USE_2X << U2X0;
  UCSR0C = _BV(UCSZ01) | _BV(UCSZ00);
  UBRR0 = UBRR_VALUE;
  UCSR0B = _BV(RXEN0) | _BV(TXEN0) | _BV(RXCIE0);

  /* Phase-correct PWM at 31 kHz: unlike fast PWM, it is wholly off at 0 and wholly on at 255. */
  TCCR0A = _BV(COM0A1) | _BV(WGM00);
  TCCR0B = _BV(CS00);
  pin_drive(D(6));

  set_sleep_mode(SLEEP_MODE_IDLE);
  sleep_enable();
}

void chip_serve(void) {
  uint8_t out = received.out;
  if (out == received.in) {
    sleep_cpu();
  } else {
    uint8_t byte = received.bytes[out % RING_SIZE];
    received.out = out + 1;
    server_feed(byte);
  }
}

void chip_set_pwm(uint8_t duty) {
  if (OCR0A != duty) OCR0A = duty;
}
