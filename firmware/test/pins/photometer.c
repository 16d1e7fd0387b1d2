#include <math.h>

#include "host.h"

static double count_error(uint32_t rate, int ms) {
  chip_set_pulse_rate(rate);
  ORDER("COUNT 9 %d", ms);
  for (double until = chip_ms() + ms + 5; chip_ms() < until;) state(FLAGS);
  CHECK_EQUAL(ask_number("TALLY", 1), 2);
  return fabs((double)ask_number("TALLY", 2) - rate * (ms / 1000.0));
}

TEST(counts_are_exact_to_1_in_10000_up_to_1_MHz_while_slewing_and_talking) {
  start_pd();
  ORDER("MOVTO 100000 400000 -100000 400000");
  CHECK_EQUAL(count_error(0, 100), 0);
  CHECK_EQUAL(count_error(300, 1000), 0);
  CHECK_EQUAL(count_error(8000, 1000), 0);
  CHECK_BETWEEN(count_error(100000, 1000), 0, 10);
  double worst_short = 0, worst_long = 0;
  for (int i = 0; i < 20; i++) worst_short = fmax(worst_short, count_error(1000000, 100));
  for (int i = 0; i < 2; i++) worst_long = fmax(worst_long, count_error(1000000, 1000));
  figure("worst count error at 1 MHz: %.0f in 100000, %.0f in 1000000", worst_short, worst_long);
  CHECK_BETWEEN(worst_short, 0, 10);
  CHECK_BETWEEN(worst_long, 0, 100);
}

TEST(a_count_past_24_bits_is_reported_and_not_wrapped) {
  start_pd();
  chip_set_pulse_rate(4000000);
  ORDER("COUNT 3 4300");
  wait_ms(4310);
  CHECK_TEXT(ask("TALLY"), "3 3 16777215");
  CHECK_TEXT(say("^CREGI$"), "^OK:CREGI16777216$");
}

TEST(the_published_gate_is_in_400ths_of_a_second) {
  start_pd();
  chip_set_pulse_rate(40000);
  CHECK_TEXT(say("^INTDU+0031$"), "^OK:INTDU$");
  wait_ms(100);
  CHECK_TEXT(say("^CREGI$"), "^OK:CREGI00003100$");
}

TEST(the_voltage_ramps_to_its_set_point_and_is_read_back) {
  start_pd();
  ORDER("HVCFG 1250 500 2000000");
  ORDER("HVSET 903");
  wait_ms(1000);
  CHECK_BETWEEN(telescope_volts(), 460, 500);
  wait_ms(1400);
  CHECK_BETWEEN(telescope_volts(), 902.5, 903.5);
  CHECK_BETWEEN(state(MEASURED_VOLTS), 901, 905);
  ORDER("HVSET 1250");
  wait_ms(1300);
  CHECK_BETWEEN(telescope_volts(), 1249.5, 1250);
  ORDER("HVSET 0");
  CHECK(!telescope.supply_enabled && chip_pwm() == 0);
}

TEST(the_wheel_finds_home_and_then_every_slot) {
  start_pd();
  static const int slots[] = {4, 6, 1, 2, 5, 3, 3, 1};
  for (unsigned i = 0; i < sizeof slots / sizeof *slots; i++) {
    ORDER("FILTR %d", slots[i]);
    wait_while(TURNING);
    CHECK_EQUAL(telescope_filter(), slots[i]);
    CHECK_EQUAL(state(SLOT), slots[i]);
  }
}

TEST(a_jammed_wheel_is_given_up_after_15_seconds_and_works_when_freed) {
  start_pd();
  ORDER("FILTR 1");
  wait_while(TURNING);
  telescope.wheel_jammed = true;
  ORDER("FILTR 2");
  chip_run_ms(14900);
  CHECK_EQUAL(state(FLAGS), TURNING);
  chip_run_ms(200);
  CHECK_EQUAL(state(FLAGS), JAMMED);
  CHECK_EQUAL(state(SLOT), 0);
  telescope.wheel_jammed = false;
  ORDER("FILTR 2");
  wait_while(TURNING | JAMMED);
  CHECK_EQUAL(telescope_filter(), 2);
}

TEST(the_board_drives_and_counts_with_no_wheel_and_no_supply_wired) {
  start_pd();
  telescope.bare = true;
  ORDER("MOVTO 100 400000 -100 400000");
  CHECK_EQUAL(count_error(8000, 500), 0);
  CHECK_EQUAL(state(FLAGS), 0);
  CHECK_EQUAL(ra.position, 100);
}
