#include <limits.h>

#include "host.h"

#define PAST_HOME (RA_PAST_HOME | DEC_PAST_HOME)

TEST(a_board_without_home_sensors_never_shows_one) {
  start_pd();
  ORDER("MOVTO 100 400000 -100 400000");
  wait_while(MOVING);
  CHECK_EQUAL(state(FLAGS) & PAST_HOME, 0);
  CHECK_TEXT(ask("EDGES"), "0 0");
}

TEST(each_home_sensor_gives_its_side_and_its_edge_to_a_step) {
  start_pd();
  ra.home = 70;
  dec.home = -40;
  wait_ms(5);
  CHECK_EQUAL(state(FLAGS) & PAST_HOME, DEC_PAST_HOME);
  ORDER("MOVTO 100 200000 -100 200000");
  wait_while(MOVING);
  CHECK_EQUAL(state(FLAGS) & PAST_HOME, RA_PAST_HOME);
  CHECK_BETWEEN(ask_number("EDGES", 0), 70, 71);
  CHECK_BETWEEN(ask_number("EDGES", 1), -42, -41);
  CHECK_EQUAL(ra.position, 100);
}

TEST(a_home_edge_is_caught_at_full_speed_and_costs_no_step) {
  start_pd();
  ra.home = 5000;
  ORDER("AXCFG 0 7200 50000 -100000 100000");
  ORDER("MOVTO 10000 7200000 0 0");
  wait_while(MOVING);
  figure("home edge at 7200 steps/s: read %ld steps late", ask_number("EDGES", 0) - ra.home);
  CHECK_BETWEEN(ask_number("EDGES", 0), 5000, 5030);
  CHECK_EQUAL(ra.pulses, 10000);
}

TEST(a_spike_on_a_home_wire_is_no_edge) {
  start_pd();
  ORDER("MOVTO 50 400000 0 0");
  wait_while(MOVING);
  for (int i = 0; i < 10; i++) {
    ra.home = LONG_MIN;
    chip_run_ms(0.6);
    ra.home = LONG_MAX;
    chip_run_ms(3.5);
  }
  CHECK_TEXT(ask("EDGES"), "0 0");
}
