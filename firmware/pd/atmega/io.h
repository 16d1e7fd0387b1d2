/* The pins that are read or set once a millisecond. */
#pragma once
#include "pd.h"

void io_start(void);
/* Fills in all but the pulses. */
void io_read(struct pd_inputs *inputs);
void io_write(const struct pd *state);
