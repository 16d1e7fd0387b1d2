#include "chip.h"

#include <avr_adc.h>
#include <avr_extint.h>
#include <avr_ioport.h>
#include <avr_uart.h>
#include <sim_avr.h>
#include <sim_hex.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "atmega/pin.h"

/* simavr spends 11 bit times on a byte, and would hide an overrun in a queue of its own. */
#define CYCLES_PER_BYTE (11 * 136)
#define LINE_BYTES 4096
#define RAM_START 0x100
#define RAM_PAINT 0xA5
#define SPARE_FLASH 0x7000
enum { TCCR0A = 0x44, TCCR0B = 0x45, OCR0A = 0x47, PHASE_CORRECT_ON_D6 = 0x81 };

struct line {
  size_t in, out;
  char bytes[LINE_BYTES];
};

static struct chip {
  avr_t *avr;
  const struct wiring *wiring;
  avr_irq_t *uart_in, *pulse_pin;
  struct line to_chip, from_chip;
  uint32_t flash_used, pulse_rate;
  uint64_t pulses, pulses_since, next_pulse, next_byte, last_traffic, boots_at, asleep;
} chip;

static void line_put(struct line *line, char byte) {
  if (line->in - line->out < LINE_BYTES) line->bytes[line->in++ % LINE_BYTES] = byte;
}

static void on_byte(avr_irq_t *irq, uint32_t byte, void *unused) {
  line_put(&chip.from_chip, (char)byte);
  chip.last_traffic = chip.avr->cycle;
}

static void on_conversion(avr_irq_t *irq, uint32_t value, void *unused) {
  for (int n = 0; n < 6 && chip.wiring->millivolts; n++) {
    avr_raise_irq(avr_io_getirq(chip.avr, AVR_IOCTL_ADC_GETIRQ, ADC_IRQ_ADC0 + n),
                  (uint32_t)chip.wiring->millivolts(A(n)));
  }
}

static void on_port_write(avr_t *avr, avr_io_addr_t address, uint8_t value, void *unused) {
  if (avr->data[address] == value) return;
  avr->data[address] = value;
  chip.wiring->outputs_changed();
}

static uint8_t on_pins_read(avr_t *avr, avr_io_addr_t address, void *unused) {
  uint8_t driven = avr->data[address + 1], levels = avr->data[address + 2];
  int first = address == PIN_ADDRESS(D(0)) ? D(0) : address == PIN_ADDRESS(D(8)) ? D(8) : A(0);
  for (int bit = 0; bit < (first == D(0) ? 8 : 6); bit++) {
    enum level outside = driven & 1 << bit ? OPEN : chip.wiring->input(first + bit);
    if (outside != OPEN) levels = (uint8_t)((levels & ~(1 << bit)) | outside << bit);
  }
  return levels;
}

static void on_sleep(avr_t *avr, avr_cycle_count_t cycles) { chip.asleep += cycles; }

static void on_log(avr_t *avr, const int level, const char *format, va_list arguments) {}

/* simavr's own ports let a pull-up overrule whatever is wired to the pin. */
static void take_over_port(int pin) {
  int io = AVR_DATA_TO_IO(PIN_ADDRESS(pin));
  chip.avr->io[io].r.c = on_pins_read;
  chip.avr->io[io + 1].w.c = chip.avr->io[io + 2].w.c = on_port_write;
}

void chip_load(const char *hex_file, const struct wiring *wiring) {
  if (chip.avr) avr_terminate(chip.avr);
  avr_global_logger_set(on_log);
  avr_t *avr = avr_make_mcu_by_name("atmega328p");
  chip = (struct chip){.avr = avr, .wiring = wiring, .next_pulse = UINT64_MAX};
  avr_init(avr);
  avr->frequency = CYCLES_PER_SECOND;
  chip_set_supply(5000);
  avr->sleep = on_sleep;

  uint32_t start;
  uint8_t *image = read_ihex_file(hex_file, &chip.flash_used, &start);
  if (!image) {
    fprintf(stderr, "%s: not a firmware image; run make\n", hex_file);
    exit(2);
  }
  avr_loadcode(avr, image, chip.flash_used, start);
  free(image);
  memset(avr->data + RAM_START, RAM_PAINT, avr->ramend + 1u - RAM_START);

  uint32_t no_flags = 0;
  avr_ioctl(avr, AVR_IOCTL_UART_SET_FLAGS('0'), &no_flags);
  /* Otherwise simavr polls D2 and D3 on every cycle for which they are low. */
  for (uint8_t n = 0; n < 2; n++) avr_extint_set_strict_lvl_trig(avr, n, 0);
  take_over_port(D(0));
  take_over_port(D(8));
  take_over_port(A(0));
  chip.pulse_pin = avr_io_getirq(avr, AVR_IOCTL_IOPORT_GETIRQ('D'), PIN_BIT(D(5)));
  chip.uart_in = avr_io_getirq(avr, AVR_IOCTL_UART_GETIRQ('0'), UART_IRQ_INPUT);
  avr_irq_register_notify(avr_io_getirq(avr, AVR_IOCTL_UART_GETIRQ('0'), UART_IRQ_OUTPUT), on_byte, NULL);
  avr_irq_register_notify(avr_io_getirq(avr, AVR_IOCTL_ADC_GETIRQ, ADC_IRQ_OUT_TRIGGER), on_conversion, NULL);
}

void chip_set_supply(int millivolts) {
  chip.avr->vcc = chip.avr->avcc = chip.avr->aref = (uint32_t)millivolts;
}

void chip_reset(int bootloader_ms) {
  avr_reset(chip.avr);
  chip.boots_at = chip.avr->cycle + (uint64_t)bootloader_ms * CYCLES_PER_MS;
  chip.wiring->outputs_changed();
}

void chip_hang(bool with_interrupts) {
  uint8_t sei_or_cli_then_loop[] = {with_interrupts ? 0x78 : 0xF8, 0x94, 0xFF, 0xCF};
  while (chip.avr->state != cpu_Sleeping) chip_run_ms(0.001);
  memcpy(chip.avr->flash + SPARE_FLASH, sei_or_cli_then_loop, sizeof sei_or_cli_then_loop);
  chip.avr->pc = SPARE_FLASH;
  chip.avr->state = cpu_Running;
}

static void schedule_pulse(void) {
  chip.next_pulse = chip.pulse_rate == 0
                        ? UINT64_MAX
                        : chip.pulses_since + ++chip.pulses * CYCLES_PER_SECOND / chip.pulse_rate;
}

void chip_set_pulse_rate(uint32_t per_second) {
  chip.pulse_rate = per_second;
  chip.pulses = 0;
  chip.pulses_since = chip.avr->cycle;
  schedule_pulse();
}

/* Pulses that fell during a sleep arrive before the next instruction, which cannot tell. */
static void deliver_inputs(void) {
  uint64_t now = chip.avr->cycle;
  for (; chip.next_pulse <= now; schedule_pulse()) {
    avr_raise_irq(chip.pulse_pin, 0);
    avr_raise_irq(chip.pulse_pin, 1);
  }
  if (chip.to_chip.out != chip.to_chip.in && chip.next_byte <= now) {
    uint8_t byte = (uint8_t)chip.to_chip.bytes[chip.to_chip.out++ % LINE_BYTES];
    if (now >= chip.boots_at) avr_raise_irq(chip.uart_in, byte);
    chip.next_byte += CYCLES_PER_BYTE;
    chip.last_traffic = now;
  }
}

void chip_run_ms(double ms) {
  avr_t *avr = chip.avr;
  uint64_t until = avr->cycle + (uint64_t)(ms * CYCLES_PER_MS);
  for (; avr->cycle < until && avr->cycle < chip.boots_at; avr->cycle += CYCLES_PER_BYTE) deliver_inputs();
  while (avr->cycle < until) {
    deliver_inputs();
    avr_flashaddr_t before = avr->pc;
    avr->run(avr);
    /* The watchdog's reset floats the pins without a write to any port. */
    if (before >= SPARE_FLASH && avr->pc < SPARE_FLASH) chip.wiring->outputs_changed();
    if (avr->state == cpu_Crashed || avr->state == cpu_Done) {
      fprintf(stderr, "the firmware crashed at 0x%04x\n", before);
      exit(1);
    }
  }
}

uint64_t chip_cycle(void) { return chip.avr->cycle; }

double chip_ms(void) { return (double)chip.avr->cycle / CYCLES_PER_MS; }

enum level chip_output(int pin) {
  const uint8_t *port = chip.avr->data + PIN_ADDRESS(pin);
  return port[1] & 1 << PIN_BIT(pin) ? (enum level)(port[2] >> PIN_BIT(pin) & 1) : OPEN;
}

double chip_pwm(void) {
  const uint8_t *data = chip.avr->data;
  if (chip_output(D(6)) == OPEN) return 0;
  return data[TCCR0A] == PHASE_CORRECT_ON_D6 && data[TCCR0B] ? data[OCR0A] / 255.0 : chip_output(D(6));
}

void chip_send(const void *bytes, size_t count) {
  if (chip.next_byte < chip.avr->cycle) chip.next_byte = chip.avr->cycle;
  for (size_t i = 0; i < count; i++) line_put(&chip.to_chip, ((const char *)bytes)[i]);
}

size_t chip_receive(char *bytes, size_t room) {
  size_t count = 0;
  while (count < room && chip.from_chip.out != chip.from_chip.in) {
    bytes[count++] = chip.from_chip.bytes[chip.from_chip.out++ % LINE_BYTES];
  }
  return count;
}

bool chip_line_is_quiet(int ms) {
  return chip.to_chip.out == chip.to_chip.in &&
         chip.avr->cycle >= chip.last_traffic + (uint64_t)ms * CYCLES_PER_MS;
}

uint32_t chip_flash_used(void) { return chip.flash_used; }

int chip_ram_used(void) {
  int untouched = 0, run = 0;
  for (int address = RAM_START; address <= chip.avr->ramend; address++) {
    run = chip.avr->data[address] == RAM_PAINT ? run + 1 : 0;
    if (run > untouched) untouched = run;
  }
  return chip.avr->ramend + 1 - RAM_START - untouched;
}

uint64_t chip_cycles_asleep(void) { return chip.asleep; }
