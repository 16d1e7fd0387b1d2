/* What is wired to the PD board: two drives with limit switches, a filter wheel and a supply. */
#pragma once
#include "chip.h"

/* All times are in cycles. */
struct drive {
  long position, pulses;
  long lowest, highest;
  /* A limit switch is open at and beyond each of these positions. */
  long low_switch, high_switch;
  /* The home sensor pulls its pin low at and beyond this position. */
  long home;
  uint64_t last_step, last_turn;
  uint64_t shortest_pulse, shortest_gap, shortest_setup;
  bool step, up;
};

extern struct telescope {
  struct drive drives[2];
  int wheel_place;
  bool wheel_step, wheel_jammed, overload;
  /* Nothing on the wheel's and the supply's pins, as when both are worked by hand. */
  bool bare;
  bool supply_enabled;
  uint64_t supply_cut_at;
  /* The supply's output for 5 V at its control input, which also puts 5 V on its monitor. */
  double full_scale;
  /* The time constant with which its output falls. */
  double discharge_ms;
  /* The least that it gives, whatever it is told. */
  double stuck_volts;
  double control, volts, volts_at_ms;
} telescope;

void telescope_start(const char *hex_file);
/* The slot in the beam, or 0 if the wheel is between two. */
int telescope_filter(void);
/* What is on the tube. */
double telescope_volts(void);
