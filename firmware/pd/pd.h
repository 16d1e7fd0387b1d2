/* The whole PD board, apart from its pins. */
#pragma once
#include "axis.h"
#include "counter.h"
#include "home.h"
#include "server.h"
#include "supply.h"
#include "wheel.h"

#define AXES 2

struct pd {
  uint32_t ms;
  uint16_t silent_ms;
  bool move_cut, voltage_cut;
  uint8_t switches_seen[AXES], switches[AXES];
  struct counter counter;
  struct supply supply;
  struct wheel wheel;
  struct axis axes[AXES];
  struct home homes[AXES];
};

struct pd_inputs {
  uint16_t pulses[2]; /* in each half of the millisecond */
  uint16_t monitor;
  uint8_t open_switches[AXES];
  bool past_home[AXES];
  bool overload, wheel_home;
};

extern struct pd pd;
extern const struct board pd_board;

void pd_reset(void);
/* Runs in an interrupt. */
void pd_millisecond(const struct pd_inputs *inputs);

/* Supplied by the clock, or by a test: pd_millisecond waits while a command holds the lock. Steps
 * pause if that is for much over half a millisecond, and are then made up. */
void pd_lock(void);
void pd_unlock(void);
