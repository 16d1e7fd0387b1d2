#include "bench.h"

#include <assert.h>
#include <string.h>

#include "send.h"

int64_t bench_steps[AXES];

static char sent[1024];
static size_t sent_count;
static bool locked;

void serial_put(char c) {
  assert(!locked && c >= ' ' && c <= '~');
  if (sent_count < sizeof sent - 1) sent[sent_count++] = c;
}

void pd_lock(void) {
  assert(!locked);
  locked = true;
}

void pd_unlock(void) { locked = false; }

void bench_start(const struct board *board) {
  pd_reset();
  hb_reset();
  server_start(board);
  memset(bench_steps, 0, sizeof bench_steps);
}

const char *bench_feed(const void *bytes, size_t count) {
  sent_count = 0;
  for (size_t i = 0; i < count; i++) server_feed(((const uint8_t *)bytes)[i]);
  assert(!locked);
  sent[sent_count] = '\0';
  return sent;
}

const char *bench_say(const char *bytes) { return bench_feed(bytes, strlen(bytes)); }

void bench_millisecond(const struct pd_inputs *inputs) {
  pd_millisecond(inputs);
  for (int i = 0; i < AXES; i++) {
    struct segment segment = axis_take_segment(&pd.axes[i]);
    int steps = (segment.phase + TICKS_PER_MS * segment.stride) >> 8;
    bench_steps[i] += segment.up ? steps : -steps;
  }
}
