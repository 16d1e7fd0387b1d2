/* Timer 2, and all that happens on time: steps, counter readings and pd_millisecond. */
#pragma once
#include <stdbool.h>

/* Set after each pd_millisecond. */
extern volatile bool clock_ran;

void clock_start(void);
