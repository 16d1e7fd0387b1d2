/* One axis: tracking, guiding and a ramped move, summed each millisecond and held within limits.
 * Units are those of ramp.h. */
#pragma once
#include "place.h"

/* The step interrupt plays each millisecond in this many ticks. */
#define TICKS_PER_MS 16

enum { SWITCH_LOW = 1, SWITCH_HIGH = 2 };

/* Millionths and billionths of a step a millisecond: every rate that a host can ask for is exact. */
struct rate {
  int32_t micro;
  int16_t nano;
};

struct axis {
  enum { RESTING, MOVING, HALTING } move;
  bool at_limit;
  uint16_t guide_ms;
  int16_t nano;
  struct rate track, guide;
  uint16_t accel, move_accel;
  int32_t speed, cruise, top_speed;
  int32_t unplayed;
  uint8_t sixteenths;
  union place place, offset, target, low, high;
};

/* A millisecond of steps: each tick adds stride to phase, and a carry out of 8 bits is a step. */
struct segment {
  uint8_t phase, stride;
  bool up;
};

void axis_reset(struct axis *axis);
/* These take the units of the commands AXCFG, SETPO, TRACK, GUIDE and MOVTO. */
void axis_configure(struct axis *axis, int32_t speed, int32_t accel, int32_t low, int32_t high);
void axis_set_position(struct axis *axis, int32_t position);
void axis_track(struct axis *axis, int32_t rate);
void axis_guide(struct axis *axis, int32_t rate, uint16_t ms);
void axis_move(struct axis *axis, int32_t offset, int32_t speed);

void axis_brake(struct axis *axis);
/* Whether a move is running that must brake now to be at rest after this long. */
bool axis_must_brake(const struct axis *axis, int16_t ms);
bool axis_is_still(const struct axis *axis);

void axis_millisecond(struct axis *axis, uint8_t open_switches);
/* The motion since the last segment. */
struct segment axis_take_segment(struct axis *axis);
