/* An ATmega328P at 16 MHz under simavr, seen from its pins and its serial line. */
#pragma once
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define CYCLES_PER_US 16
#define CYCLES_PER_MS 16000
#define CYCLES_PER_SECOND 16000000

enum level { LOW, HIGH, OPEN };

/* What is wired to the chip. */
struct wiring {
  /* An output has changed. */
  void (*outputs_changed)(void);
  /* What drives an input. An OPEN pin reads high only if the firmware pulls it up. */
  enum level (*input)(int pin);
  /* The voltage on an analogue pin. */
  int (*millivolts)(int pin);
};

/* Powers up a new chip with this image, in place of any earlier one. */
void chip_load(const char *hex_file, const struct wiring *wiring);
/* Pulls RESET. The pins then float for as long as a bootloader would take. */
void chip_reset(int bootloader_ms);
/* Sends the program into an endless loop, as a bug might. */
void chip_hang(bool with_interrupts);
void chip_run_ms(double ms);

uint64_t chip_cycle(void);
double chip_ms(void);
/* OPEN unless the firmware drives the pin. */
enum level chip_output(int pin);
/* Of D6, from 0 to 1. simavr has no phase-correct PWM, so this is read from the timer's registers. */
double chip_pwm(void);
/* The chip's own supply, which its converter measures against; 5000 at first. */
void chip_set_supply(int millivolts);
/* Evenly spaced pulses into D5. */
void chip_set_pulse_rate(uint32_t per_second);

/* Queues bytes, which arrive at the line's speed. Those that do not fit are lost. */
void chip_send(const void *bytes, size_t count);
size_t chip_receive(char *bytes, size_t room);
/* Whether no byte has passed either way, or is waiting, for this long. */
bool chip_line_is_quiet(int ms);

uint32_t chip_flash_used(void);
/* Variables and the deepest stack so far. */
int chip_ram_used(void);
uint64_t chip_cycles_asleep(void);
