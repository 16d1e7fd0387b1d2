/* Feeds either board any commands, bytes and inputs, and holds it to its safety rules.
 *
 * An input is a script, one line a step. The first character says what the rest of the line is:
 *   !  bytes for the line, as they are
 *   .  one byte of switches and light, then one byte for each 20 ms that pass
 *   H  alone, swaps to the HB board
 * Any other line is the body of a checked frame. Its checksum is added, since no fuzzer finds one. */
#include <assert.h>
#include <string.h>

#include "../seal.h"
#include "bench.h"

static void checked_millisecond(const struct pd_inputs *inputs) {
  struct pd before = pd;
  int64_t steps_before[AXES] = {bench_steps[0], bench_steps[1]};
  bench_millisecond(inputs);
  for (int i = 0; i < AXES; i++) {
    const struct axis *axis = &pd.axes[i];
    int64_t moved = axis->place.whole - before.axes[i].place.whole;
    assert(moved <= 0 || (axis->place.whole <= axis->high.whole && !(pd.switches[i] & SWITCH_HIGH)));
    assert(moved >= 0 || (axis->place.whole >= axis->low.whole && !(pd.switches[i] & SWITCH_LOW)));
    assert(moved <= 8801000 && moved >= -8801000);
    assert(server_token() != 0 || moved == 0);
    assert(pd.silent_ms < 1990 || axis->move == RESTING);
    int32_t rest;
    assert(bench_steps[i] - steps_before[i] == (int64_t)place_nearest_step(&axis->place, &rest) -
                                                   place_nearest_step(&before.axes[i].place, &rest));
  }
  assert(pd.supply.set_point <= pd.supply.ceiling && within(pd.supply.volts, 0, VOLTS_MAX));
  assert(!pd.supply.on || (!pd.supply.tripped && !pd.supply.unasked && server_token() != 0));
  assert(pd.supply.volts <= pd.supply.full_scale && pd.supply.monitor.volts >= 0);
  assert(pd.supply.on || pd.supply.duty == 0);
}

static void pass_time(const uint8_t *line, size_t length) {
  uint8_t wires = length > 0 ? line[0] : 0;
  struct pd_inputs inputs = {.pulses = {wires & 0x80 ? 4000 : 3, 3}, .monitor = 1023,
                             .open_switches = {wires & 3, wires >> 2 & 3}, .wheel_home = wires & 0x10};
  for (size_t i = 1; i < length; i++) {
    for (int ms = 0; ms < 20; ms++) checked_millisecond(&inputs);
    hb_scan((uint16_t)(wires << 8 | line[i]));
  }
}

static void take_step(const uint8_t *line, size_t length) {
  char body[200] = "";
  if (line[0] == '!') {
    bench_feed(line + 1, length - 1);
  } else if (line[0] == '.') {
    pass_time(line + 1, length - 1);
  } else if (line[0] == 'H' && length == 1) {
    bench_start(&hb_board);
  } else if (length < sizeof body) {
    const char *reply = bench_say(sealed(memcpy(body, line, length)));
    assert(strcspn(reply, "$") < FRAME_BODY_MAX + 2);
  }
}

int LLVMFuzzerTestOneInput(const uint8_t *script, size_t size) {
  bench_start(&pd_board);
  for (size_t start = 0, end; start < size; start = end + 1) {
    for (end = start; end < size && script[end] != '\n';) end++;
    if (end > start) take_step(script + start, end - start);
  }
  return 0;
}
