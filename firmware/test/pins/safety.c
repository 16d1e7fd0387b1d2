#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "../seal.h"
#include "host.h"
#include "pd/pins.h"

static void switch_everything_on(void) {
  start_pd();
  ORDER("HVCFG 1250 1000 2000000");
  ORDER("HVSET 900");
  ORDER("TRACK 10000000 0");
  ORDER("MOVTO 9000 400000 9000 400000");
  ORDER("FILTR 6");
  wait_ms(200);
  CHECK(telescope.supply_enabled && dec.pulses > 0);
}

static void check_everything_stays_off(void) {
  long pulses = ra.pulses + dec.pulses;
  int wheel = telescope.wheel_place;
  CHECK(!telescope.supply_enabled);
  chip_run_ms(1200);
  CHECK_TEXT(next_frame(1), "^READY PD$");
  CHECK(chip_output(PIN_HV_ENABLE) == LOW && chip_pwm() == 0);
  CHECK_EQUAL(ra.pulses + dec.pulses, pulses);
  CHECK_EQUAL(telescope.wheel_place, wheel);
  CHECK_EQUAL(state(TOKEN), 0);
  CHECK_TEXT(ask("MOVTO 1 1 1 1"), "RESET");
}

TEST(a_reset_leaves_every_output_off) {
  switch_everything_on();
  uint64_t cut = chip_cycle();
  chip_reset(1000);
  check_everything_stays_off();
  CHECK_EQUAL(telescope.supply_cut_at, cut);
}

TEST(the_watchdog_ends_a_hang_with_or_without_interrupts) {
  for (int with_interrupts = 0; with_interrupts < 2; with_interrupts++) {
    switch_everything_on();
    chip_hang(with_interrupts);
    double hung = chip_ms();
    while (chip_output(PIN_HV_ENABLE) == HIGH && chip_ms() - hung < 1000) chip_run_ms(0.5);
    figure("hang to voltage off: %.0f ms", chip_ms() - hung);
    CHECK_BETWEEN(chip_ms() - hung, 0, 300);
    chip_run_ms(1);
    check_everything_stays_off();
  }
}

static double slowest_cut_ms(uint32_t rate) {
  double worst = 0;
  for (int phase = 0; phase < 20; phase++) {
    chip_set_pulse_rate(0);
    chip_run_ms(25);
    ORDER("HVCLR");
    ORDER("HVSET 900");
    if (phase % 2) ORDER("COUNT 1 1000");
    chip_run_ms(20 - fmod(chip_ms(), 20) + phase);
    CHECK(telescope.supply_enabled);
    uint64_t lit = chip_cycle();
    chip_set_pulse_rate(rate);
    chip_run_ms(50);
    CHECK(!telescope.supply_enabled);
    worst = fmax(worst, ms_of(telescope.supply_cut_at - lit));
  }
  return worst;
}

TEST(too_much_light_cuts_the_voltage_within_50_ms_and_latches) {
  start_pd();
  ORDER("HVCFG 1250 1000 500000");
  double just_over = slowest_cut_ms(505000);
  figure("light to voltage off, worst of 20: %.1f ms at 1 %% over the trip rate, %.1f ms at 4 times it",
         just_over, slowest_cut_ms(2000000));
  chip_set_pulse_rate(0);
  wait_ms(100);
  CHECK_TEXT(ask("HVSET 900"), "TRIPPED");
  ORDER("HVCLR");
  CHECK(!telescope.supply_enabled);
  ORDER("HVSET 900");
  chip_set_pulse_rate(495000);
  wait_ms(500);
  CHECK(telescope.supply_enabled);
}

TEST(the_overload_pin_cuts_the_voltage_when_no_pulses_come) {
  switch_everything_on();
  telescope.overload = true;
  chip_run_ms(2);
  CHECK(!telescope.supply_enabled);
  telescope.overload = false;
  CHECK_TEXT(ask("HVSET 900"), "TRIPPED");
}

TEST(a_silent_host_ends_any_slew_within_2_seconds) {
  static const int drives[][2] = {{400, 4800}, {7200, 4800}, {8000, 5334}, {8000, 50000}, {1, 1}};
  double worst = 0;
  for (unsigned i = 0; i < sizeof drives / sizeof *drives; i++) {
    start_pd();
    ORDER("AXCFG 1 %d %d -2000000 2000000", drives[i][0], drives[i][1]);
    ORDER("MOVTO 0 0 -1000000 8000000");
    wait_ms(1600);
    ORDER("AXCFG 1 %d %d -2000000 2000000", drives[i][0], drives[i][1]);
    chip_run_ms(2500);
    worst = fmax(worst, ms_of(dec.last_step) - heard_at_ms);
    CHECK_EQUAL(state(FLAGS), MOVE_CUT);
    CHECK_EQUAL(state(DEC), dec.position);
  }
  figure("silence to last step of a slew: %.0f ms", worst);
  CHECK_BETWEEN(worst, 1000, 2000);
}

TEST(a_silent_host_loses_its_voltage_while_tracking_goes_on_to_the_limit) {
  start_pd();
  ORDER("AXCFG 0 400 4800 -1000 230");
  ORDER("TRACK 10000000 0");
  ORDER("HVSET 900");
  double heard = heard_at_ms;
  for (int second = 0; second < 25; second++) {
    /* Neither a published frame nor a damaged one is a sign of life. */
    say("^CREGI$^STATE 00*0000$");
    chip_run_ms(1000);
  }
  figure("silence to voltage off: %.2f s", (ms_of(telescope.supply_cut_at) - heard) / 1000);
  CHECK_BETWEEN(ms_of(telescope.supply_cut_at) - heard, 19000, 30000);
  CHECK_EQUAL(ra.pulses, 230);
  CHECK_EQUAL(state(FLAGS), VOLTAGE_CUT | RA_AT_LIMIT);
}

TEST(a_slew_brakes_for_a_soft_limit_and_can_come_back) {
  start_pd();
  ORDER("AXCFG 1 7200 4800 -3000 3000");
  ORDER("MOVTO 0 0 50000 7200000");
  while (dec.position < 2990 && chip_ms() < 3000) wait_ms(1), ask("TALLY");
  double near = chip_ms();
  wait_while(MOVING);
  CHECK(ms_of(dec.last_step) - near > 35); /* 10 steps from rest take 65 ms */
  CHECK_EQUAL(dec.highest, 3000);
  CHECK_EQUAL(state(FLAGS), DEC_AT_LIMIT);
  ORDER("MOVTO 0 0 2900 7200000");
  wait_while(MOVING | DEC_AT_LIMIT);
  CHECK_EQUAL(dec.position, 2900);
}

TEST(each_limit_switch_stops_its_axis_and_lets_it_back) {
  long worst = 0;
  for (int end = 0; end < 4; end++) {
    int axis = end / 2, way = end % 2 ? 1 : -1;
    struct drive *drive = &telescope.drives[axis];
    start_pd();
    *(way > 0 ? &drive->high_switch : &drive->low_switch) = way * (1000 + 3 * end);
    ORDER("AXCFG %d 7200 50000 -99999 99999", axis);
    ORDER(axis ? "MOVTO 0 0 %d 7200000" : "MOVTO %d 7200000 0 0", way * 5000);
    wait_while(MOVING);
    long stopped = drive->position;
    worst = lround(fmax((double)worst, (double)(way * stopped - 1000 - 3 * end)));
    CHECK_EQUAL(state(FLAGS), 64 << axis);
    CHECK_EQUAL(state(axis ? DEC : RA), stopped);
    ORDER(axis ? "TRACK 0 %d" : "TRACK %d 0", way * 400000000);
    wait_ms(100);
    CHECK_EQUAL(drive->position, stopped);
    ORDER("MOVTO 0 7200000 0 7200000");
    wait_while(MOVING);
    CHECK_EQUAL(drive->position, 0);
  }
  figure("steps past a limit switch at 7200 steps/s: %ld", worst);
  CHECK_BETWEEN(worst, 0, 29);
}

TEST(junk_on_the_line_moves_nothing) {
  start_pd();
  srand(2);
  static const char *const orders[] = {"MOVTO 10 900 400000 900 400000", "TRACK 11 9000000 9000000",
                                       "HVSET 12 900", "FILTR 13 3", "GUIDE 14 0 400000000 900"};
  int wheel = telescope.wheel_place;
  for (int i = 0; i < 1500; i++) {
    char bytes[64];
    size_t length = strlen(strcpy(bytes, sealed(orders[i % 5])));
    size_t place = 1 + (size_t)rand() % (length - 2);
    if (i % 4 == 0) bytes[place] ^= (char)(1 + rand() % 255);
    if (i % 4 == 1) memmove(bytes + place, bytes + place + 1, length-- - place);
    if (i % 4 == 2) memmove(bytes + place + 1, bytes + place, length++ - place);
    for (size_t n = 0; i % 4 == 3 && n < length; n++) bytes[n] = (char)rand();
    chip_send(bytes, length);
    while (!chip_line_is_quiet(0)) chip_run_ms(0.5);
  }
  CHECK_TEXT(next_frame(100), "");
  CHECK_EQUAL(ra.pulses + dec.pulses, 0);
  CHECK_EQUAL(telescope.wheel_place, wheel);
  CHECK(!telescope.supply_enabled && telescope.supply_cut_at == 0);
  CHECK_EQUAL(state(TOKEN), 7);
}

TEST(a_host_that_never_waits_for_replies_cannot_upset_tracking) {
  start_pd();
  ORDER("TRACK 400000000 0");
  double start = heard_at_ms;
  for (int i = 0; i < 200; i++) chip_send(sealed(i % 2 ? "STATE 01" : "STATE 02"), 15);
  while (*next_frame(50)) continue;
  CHECK_BETWEEN(ra.position - 0.4 * (chip_ms() - start), -2, 0);
  CHECK_EQUAL(state(TOKEN), 7);
}
