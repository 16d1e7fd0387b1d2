#include <math.h>

#include "host.h"
#include "pd/pins.h"

static void switch_on_watched(void) {
  start_pd();
  ORDER("HVCFG 1250 1000 2000000");
  ORDER("HVCAL 1250 1250 1");
  ORDER("HVSET 950");
  wait_ms(1400);
}

static double ms_until_latched(void) {
  double start = chip_ms();
  while (!(state(FLAGS) & UNASKED) && chip_ms() - start < 12000) continue;
  CHECK_EQUAL(state(FLAGS), UNASKED);
  CHECK(chip_output(PIN_HV_ENABLE) == LOW && chip_pwm() == 0);
  return chip_ms() - start;
}

TEST(the_read_back_does_not_follow_the_boards_own_supply) {
  switch_on_watched();
  double worst = 0;
  for (int millivolts = 4400; millivolts <= 5300; millivolts += 100) {
    chip_set_supply(millivolts);
    wait_ms(100);
    worst = fmax(worst, fabs((double)state(MEASURED_VOLTS) - telescope_volts()));
  }
  figure("worst read-back error at 950 V, on 4.4 to 5.3 V: %.1f V", worst);
  CHECK_BETWEEN(worst, 0, 6);
  CHECK(telescope.supply_enabled);
}

TEST(every_full_scale_gives_the_voltage_asked_for) {
  static const int scales[] = {500, 1100, 1999, 5000};
  for (unsigned i = 0; i < sizeof scales / sizeof *scales; i++) {
    start_pd();
    telescope.full_scale = scales[i];
    ORDER("HVCFG 1250 1000 2000000");
    ORDER("HVCAL %d %d 1", scales[i], scales[i]);
    ORDER("HVSET 500");
    wait_ms(1000);
    CHECK_BETWEEN(telescope_volts(), 499, 501);
    CHECK_BETWEEN(state(MEASURED_VOLTS), 494, 506);
  }
}

TEST(a_supply_that_runs_away_or_stays_on_is_latched_off) {
  switch_on_watched();
  telescope.stuck_volts = 1150;
  double runaway = ms_until_latched();

  switch_on_watched();
  telescope.stuck_volts = 950;
  ORDER("HVSET 0");
  double stuck = ms_until_latched();
  figure("to the latch: %.2f s after a rise, %.1f s after a switch-off that did nothing", runaway / 1000,
         stuck / 1000);
  CHECK_BETWEEN(runaway, 450, 600);
  CHECK_BETWEEN(stuck, 9900, 10200);
}

TEST(a_brief_overshoot_is_not_latched) {
  switch_on_watched();
  for (int i = 0; i < 3; i++) {
    telescope.stuck_volts = 1200;
    wait_ms(300);
    telescope.stuck_volts = 0;
    wait_ms(100);
  }
  CHECK(telescope.supply_enabled);
}

TEST(the_slowest_discharge_is_not_latched_even_at_its_end) {
  start_pd();
  telescope.discharge_ms = 180000;
  telescope.volts = 140;
  wait_ms(100);
  ORDER("HVCAL 1250 1250 1");
  chip_run_ms(30000);
  CHECK_BETWEEN(telescope_volts(), 110, 120);
  CHECK_EQUAL(state(FLAGS), 0);
}

TEST(an_open_monitor_pin_is_not_latched_unless_the_host_asks_for_the_watch) {
  for (int calibrated = 0; calibrated < 2; calibrated++) {
    start_pd();
    telescope.bare = true;
    if (calibrated) ORDER("HVCAL 1250 1250 0");
    chip_run_ms(11000);
    CHECK(state(MEASURED_VOLTS) > 200);
    ORDER("HVSET 950");
    CHECK(telescope.supply_enabled);
  }
}
