/* Both boards' logic on this computer, with a string for a serial line. */
#pragma once
#include <stddef.h>

#include "hb/hb.h"
#include "pd/pd.h"

/* Net steps, from playing the segments as the step interrupt does. */
extern int64_t bench_steps[AXES];

void bench_start(const struct board *board);
/* These give all that the board sent in reply. */
const char *bench_feed(const void *bytes, size_t count);
const char *bench_say(const char *bytes);
void bench_millisecond(const struct pd_inputs *inputs);
