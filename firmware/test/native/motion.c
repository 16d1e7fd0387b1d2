#include <math.h>
#include <stdlib.h>

#include "../check.h"
#include "bench.h"

static struct axis *const axis = &pd.axes[0];

static void run(long ms) {
  while (ms-- > 0) {
    pd.silent_ms = 0;
    bench_millisecond(&(struct pd_inputs){.monitor = 0});
  }
}

/* Gives the milliseconds taken. The last one may jump to a whole step, and is not checked. */
static long run_smoothly_to_rest(int32_t accel) {
  long ms = 0;
  for (; axis->move != RESTING; ms++) {
    int32_t before = axis->speed;
    run(1);
    if (axis->move != RESTING) CHECK_BETWEEN(axis->speed - before, -accel, accel);
    CHECK(ms < 100000);
  }
  return ms;
}

static int32_t any(int32_t low, int32_t high) { return low + rand() % (high - low + 1); }

static int32_t start_any_drive(int32_t limit) {
  int32_t speed = any(100, 8000), accel = any(speed, rand() % 2 ? 50000 : speed + 100);
  bench_start(&pd_board);
  axis_configure(axis, speed, accel, -limit, limit);
  return accel;
}

TEST(a_whole_night_of_tracking_is_exact_to_the_millionth_of_a_step) {
  bench_start(&pd_board);
  axis_track(axis, 10027379);
  axis_track(&pd.axes[1], -1);
  run(8 * 3600 * 1000L);
  CHECK_EQUAL(axis->place.whole, 10027379LL * 8 * 3600);
  CHECK_EQUAL(pd.axes[1].place.whole, -8 * 3600);
  CHECK_EQUAL(bench_steps[0], 288789);
}

TEST(any_move_lands_exactly_and_in_the_least_time) {
  srand(3);
  for (int i = 0; i < 500; i++) {
    double accel = start_any_drive(INT32_MAX), top = axis->top_speed / 1000.0;
    int32_t steps = any(-20000, 20000) / any(1, i + 1) / (top < 500 ? 10 : 1);
    axis_move(axis, steps, INT32_MAX);
    double size = abs(steps);
    double least = size > top * top / accel ? size / top + top / accel : 2 * sqrt(size / accel);
    CHECK_BETWEEN(run_smoothly_to_rest((int32_t)accel) - 1000 * least, -3, 6);
    CHECK_EQUAL(axis->place.whole, steps * (int64_t)MICRO);
    CHECK_EQUAL(bench_steps[0], steps);
  }
}

TEST(a_new_target_or_speed_takes_over_without_a_jerk) {
  srand(4);
  for (int i = 0; i < 300; i++) {
    int32_t accel = start_any_drive(INT32_MAX), target = any(-1000, 1000);
    axis_move(axis, any(-9000, 9000), INT32_MAX);
    run(any(0, 1000));
    axis_move(axis, target, any(500000, 8000000));
    run_smoothly_to_rest(accel);
    CHECK_EQUAL(bench_steps[0], target);
  }
}

TEST(a_halt_ends_on_a_whole_offset_even_from_a_crawl) {
  srand(5);
  for (int i = 0; i < 300; i++) {
    int32_t accel = start_any_drive(INT32_MAX);
    axis_move(axis, i % 2 ? 99999 : -99999, i % 3 ? INT32_MAX : 1);
    run(any(1, 1500));
    axis_brake(axis);
    CHECK_BETWEEN(run_smoothly_to_rest(accel), 1, 1001);
    CHECK_EQUAL(axis->offset.whole, bench_steps[0] * MICRO);
  }
}

TEST(a_move_on_top_of_any_tracking_brakes_gently_for_a_limit) {
  srand(6);
  for (int i = 0; i < 400; i++) {
    int32_t limit = any(1, 3000), accel = start_any_drive(limit), way = i % 2 ? 1 : -1;
    int32_t rate = i % 3 ? any(-20000000, 20000000) : 0, last_speed = 0;
    axis_track(axis, rate);
    axis_move(axis, way * 999999, INT32_MAX);
    while (axis->move != RESTING) {
      last_speed = axis->speed;
      run(1);
      CHECK_BETWEEN(bench_steps[0], -limit, limit);
    }
    CHECK(axis->at_limit);
    CHECK_BETWEEN(way * last_speed, 0, abs(rate) / 1000 + 4 * accel);
    CHECK_BETWEEN(way * bench_steps[0], limit - 2, limit);
  }
}

TEST(a_move_to_the_very_limit_is_not_stopped_by_it) {
  srand(7);
  for (int i = 0; i < 300; i++) {
    int32_t limit = any(1, 3000), accel = start_any_drive(limit);
    axis_move(axis, limit, INT32_MAX);
    run_smoothly_to_rest(accel);
    CHECK_EQUAL(bench_steps[0], limit);
    CHECK(!axis->at_limit);
  }
}

TEST(from_beyond_a_limit_the_only_way_is_back) {
  bench_start(&pd_board);
  axis_configure(axis, 400, 4800, -100, -50);
  axis_move(axis, 10, 400000);
  run(100);
  CHECK(axis->at_limit && axis->move == RESTING && axis->place.whole == 0);
  axis_move(axis, -70, 400000);
  run_smoothly_to_rest(4800);
  CHECK_EQUAL(bench_steps[0], -70);
}

TEST(a_running_move_keeps_its_brakes_when_the_drive_is_made_feeble) {
  bench_start(&pd_board);
  axis_configure(axis, 8000, 8000, INT32_MIN, INT32_MAX);
  axis_move(axis, 999999, INT32_MAX);
  run(1000);
  axis_configure(axis, 1, 1, INT32_MIN, INT32_MAX);
  axis_brake(axis);
  CHECK_BETWEEN(run_smoothly_to_rest(8000), 999, 1001);
}

TEST(steps_that_were_planned_late_are_made_up) {
  bench_start(&pd_board);
  axis_configure(axis, 8000, 50000, INT32_MIN, INT32_MAX);
  axis_move(axis, -3000, INT32_MAX);
  run(200);
  for (int i = 0; i < 5; i++) axis_millisecond(axis, 0);
  run(1000);
  CHECK_EQUAL(bench_steps[0], -3000);
}
