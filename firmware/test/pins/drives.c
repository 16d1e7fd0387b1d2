#include <math.h>
#include <stdlib.h>

#include "host.h"

/* From the end of a TRACK frame to the first motion at the pins: parsing, then one planned millisecond. */
#define LATENCY_MS 2.5

static void allow_top_speed(void) {
  ORDER("AXCFG 0 8000 50000 -2000000 2000000");
  ORDER("AXCFG 1 8000 50000 -2000000 2000000");
}

TEST(tracking_stays_within_a_step_of_exact_for_ten_minutes) {
  start_pd();
  ORDER("TRACK 10027379 -333333");
  double start = heard_at_ms, worst = 0;
  for (int i = 0; chip_ms() - start < 600000; i++) {
    chip_run_ms(7);
    if (i % 300 == 0) state(FLAGS);
    double seconds = (chip_ms() - start) / 1000;
    worst = fmax(worst, fabs((double)ra.position - 10.027379 * seconds));
    worst = fmax(worst, fabs((double)dec.position + 0.333333 * seconds));
  }
  figure("worst tracking error in 10 min: %.2f steps, of %ld", worst, ra.pulses);
  CHECK_BETWEEN(worst, 0, 1);
  CHECK_EQUAL(ra.pulses, ra.position);
  CHECK_EQUAL(dec.pulses, -dec.position);
}

static void slew_while_counting_and_talking(long speed) {
  start_pd();
  allow_top_speed();
  chip_set_pulse_rate(1000000);
  ORDER("HVSET 900");
  ORDER("FILTR 5");
  ORDER("MOVTO %ld %ld000 -%ld %ld000", 4 * speed, speed, 4 * speed, speed);
  ORDER("COUNT 1 3000");
  wait_ms(300);
  long ra_before = ra.position, dec_before = dec.position, exchanges = 0;
  uint64_t start = chip_cycle(), asleep = chip_cycles_asleep();
  for (; ms_of(chip_cycle() - start) < 3000; exchanges++) ask(exchanges % 2 ? "STATE" : "TALLY");
  double cycles = (double)(chip_cycle() - start), seconds = cycles / CYCLES_PER_SECOND;
  CHECK_BETWEEN(ra.position - ra_before, speed * seconds - 2, speed * seconds + 2);
  CHECK_BETWEEN(dec_before - dec.position, speed * seconds - 2, speed * seconds + 2);
  figure("%ld steps/s on both axes, 1 MHz, %.0f exchanges/s: processor %.0f %% busy", speed,
         exchanges / seconds, 100 - 100 * (double)(chip_cycles_asleep() - asleep) / cycles);

  wait_while(MOVING);
  CHECK_EQUAL(ra.pulses, 4 * speed);
  CHECK_EQUAL(dec.pulses, 4 * speed);
  CHECK_EQUAL(state(RA), ra.position);
  CHECK_EQUAL(state(DEC), dec.position);
  CHECK_BETWEEN(ask_number("TALLY", 2), 2999700, 3000300);
  CHECK_BETWEEN(ms_of(ra.shortest_pulse), 0.005, 0.01);
  /* A late plan would show as steps made up at 16 kHz. */
  CHECK_BETWEEN(ms_of(ra.shortest_gap), 0.1, 0.14);
  CHECK_BETWEEN(ms_of(dec.shortest_gap), 0.1, 0.14);
  CHECK(ms_of(ra.shortest_setup) > 0.03);
  figure("count %ld of 3000000; STEP pulse %.1f us; DIR set-up %.0f us", ask_number("TALLY", 2),
         ms_of(ra.shortest_pulse) * 1000, ms_of(ra.shortest_setup) * 1000);
  figure("PD: flash %u bytes, RAM %d bytes", chip_flash_used(), chip_ram_used());
  CHECK_BETWEEN(chip_ram_used(), 0, 1792);
}

TEST(no_step_is_lost_at_7200_a_second_while_counting_and_talking) { slew_while_counting_and_talking(7200); }

TEST(no_step_is_lost_at_the_top_speed) { slew_while_counting_and_talking(8000); }

TEST(steps_keep_their_time_when_every_command_is_a_costly_one) {
  start_pd();
  for (int axis = 0; axis < 2; axis++) ORDER("AXCFG %d 7200 4800 -14400 14400", axis);
  ORDER("HVSET 1250");
  ORDER("MOVTO 15000 7200000 -15000 7200000");
  for (int i = 0; state(FLAGS) & MOVING; i++) {
    ORDER("TRACK 10027379 -%d", 1000000 + i);
    ORDER("GUIDE 0 5013689 %d", 100 + i);
    ORDER("HVCFG 1250 %d 2000000", 100 + i);
    CHECK(i < 800);
  }
  CHECK(ms_of(ra.shortest_gap) > 0.1 && ms_of(dec.shortest_gap) > 0.1);
  CHECK_BETWEEN(ra.position, 14399, 14400);
  CHECK_BETWEEN(dec.position, -14400, -14399);
}

TEST(a_slew_follows_its_ramp_up_and_down) {
  start_pd();
  ORDER("AXCFG 0 7200 4800 -100000 100000");
  ORDER("MOVTO 14400 7200000 0 0");
  double start = heard_at_ms + LATENCY_MS;
  for (int i = 1; i <= 35; i++) {
    wait_ms(start + 100 * i - chip_ms());
    double t = i / 10.0, left = 3.5 - t;
    double ideal = t < 1.5 ? 2400 * t * t : t < 2 ? 5400 + 7200 * (t - 1.5) : 14400 - 2400 * left * left;
    CHECK_BETWEEN(ra.position, ideal - 15, ideal + 15);
  }
  wait_while(MOVING);
  CHECK_EQUAL(ra.pulses, 14400);
  CHECK_EQUAL(dec.pulses, 0);
}

TEST(a_move_and_a_guide_pulse_add_to_tracking) {
  start_pd();
  ORDER("TRACK 10000000 0");
  double start = heard_at_ms + LATENCY_MS;
  ORDER("MOVTO -500 400000 0 0");
  ORDER("GUIDE 0 5000000 2000");
  ORDER("GUIDE 1 -400000000 25");
  wait_ms(start + 3000 - chip_ms());
  CHECK_EQUAL(ra.position, 30 - 500 + 10);
  CHECK_EQUAL(dec.position, -10);
  CHECK_EQUAL(state(RA_OFFSET), -500);
}

TEST(the_pins_agree_with_the_board_after_many_changes_of_mind) {
  start_pd();
  allow_top_speed();
  srand(1);
  for (int i = 0; i < 150; i++) {
    ORDER("TRACK %d %d", rand() % 800000000 - 400000000, rand() % 2000000 - 1000000);
    ORDER("MOVTO %d %d %d 8000000", rand() % 600 - 300, rand() % 8000000, rand() % 20 - 10);
    chip_run_ms(rand() % 30);
    if (i % 7 == 0) ORDER("HALTM 3");
  }
  ORDER("TRACK 0 0");
  ORDER("HALTM 3");
  wait_while(MOVING);
  CHECK_EQUAL(state(RA), ra.position);
  CHECK_EQUAL(state(DEC), dec.position);
  CHECK(ms_of(ra.shortest_setup) > 0.03 && ms_of(dec.shortest_setup) > 0.03);
}

TEST(setting_the_position_makes_no_step) {
  start_pd();
  ORDER("GUIDE 0 4000000 100");
  wait_ms(200);
  ORDER("SETPO -1000000 2147483647");
  wait_ms(50);
  CHECK_EQUAL(ra.pulses + dec.pulses, 0);
  CHECK_EQUAL(state(RA), -1000000);
  CHECK_EQUAL(state(DEC), 2147483647);
}
